// Keeps the one thread that answers a server's users from being held up by the threads and the garbage around it.
import { readdirSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** Enough to give way to the main thread, and yet to come before a report among a crowd. */
const HELPER_NICENESS = 7;

/** These make a full garbage collection rarer and gentler in the V8 of Node 20. */
const COLLECTOR_FLAGS = [
  // Marking would take half of the main thread's time while it lasts.
  '--no-incremental-marking-task',
  // A large print file would teach V8 to keep every later commit until the next full collection.
  '--no-allocation-site-pretenuring',
  '--heap-growing-percent=150',
];

/** Only Linux gives each thread a priority of its own. LevelDB's threads take theirs from those that start them. */
function lowerHelperThreads(): void {
  try {
    const priority = Math.min(getPriority() + HELPER_NICENESS, constants.priority.PRIORITY_LOW);
    const threads = readdirSync('/proc/self/task').map(Number);
    // In a container, /proc may number another set of processes.
    if (!threads.includes(process.pid)) return;
    for (const thread of threads) if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // A sandbox may hide the threads or refuse. Answers are then only a little less even.
  }
}

/** It affects the whole process, so it is for the command and not for the library. */
export function favourMainThread(): void {
  if (process.platform === 'linux') lowerHelperThreads();
  if (process.versions.v8.startsWith('11.')) for (const flag of COLLECTOR_FLAGS) setFlagsFromString(flag);
}
