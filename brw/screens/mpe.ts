// The keys that reach the command interpreter: Show Jobs and MPE Command.
import { form } from '../../forms/index.ts';
import { type Process, runCommand, type Tty } from '../../mpe/index.ts';
import { Pager } from './pager.ts';
import type { Key, Screen } from './screen.ts';
import type { ScreenStack } from './screen-stack.ts';
import { block } from './text.ts';

const ROWS = 19;

export function showJobsKey(stack: ScreenStack): Key {
  return {
    label: 'Show Jobs',
    help: 'Lists the jobs and sessions on the system.',
    run: async () => ({ open: await showJobs(stack) }),
  };
}

/** Unverified: Show Jobs shows the text of SHOWJOB, since HP's screen was not seen. */
async function showJobs({ process }: ScreenStack): Promise<Screen> {
  let lines = await outputOf(process, 'SHOWJOB');
  const pager = new Pager(ROWS, () => lines.length);
  const refresh = async (): Promise<undefined> => {
    lines = await outputOf(process, 'SHOWJOB');
  };
  return {
    about:
      'Each request is a job, numbered #J. EXEC means that it is running, WAIT that it is in the queue, and SCHED ' +
      'that its time has not come. A job that has finished is no longer listed: look for its printout.',
    draw: () => ({
      form: form({ title: 'Show Jobs', texts: [...block(2, 1, pager.of(lines)), ...pager.position(21)] }),
    }),
    enter: { help: 'Brings the list up to date.', run: refresh },
    keys: () => [pager.keys('Page', 'the list')],
  };
}

async function outputOf(process: Process, command: string): Promise<string[]> {
  let text = '';
  const tty: Tty = {
    kind: 'batch',
    write: async (more) => {
      text += more;
    },
    read: async () => ({ kind: 'end' }),
    setMode: () => {},
    onBreak: () => () => {},
  };
  await process.child({ tty }).run((child) => runCommand(child, command));
  return text.trim().split('\n');
}

/** Deviation: HP's BRW is not known to have had the MPE Command key. */
export function mpeCommandKey(stack: ScreenStack): Key {
  const { process, terminal } = stack;
  return {
    label: 'MPE Command',
    help: 'Runs one MPE command, such as LISTF, and comes back.',
    run: async (): Promise<undefined> => {
      const field = { name: 'command', title: 'The command', width: 75, required: true };
      const line = await stack.ask([':', field], ({ command = '' }) => command);
      terminal.leaveBlockMode();
      await runCommand(process, line);
      await process.ask('\nPress Return to go back to BRW. ');
    },
  };
}
