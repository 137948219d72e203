/** A signal's own listeners are slow to add and remove, and one signal serves read after read. So each has just one. */
const waiters = new WeakMap<AbortSignal, Set<() => void>>();

function waitersOf(signal: AbortSignal): Set<() => void> {
  const known = waiters.get(signal);
  if (known) return known;
  const added = new Set<() => void>();
  waiters.set(signal, added);
  signal.addEventListener('abort', () => {
    for (const cancel of added) cancel();
  });
  return added;
}

/** Calls `cancel` if `signal` fires, until the returned function is called. */
export function onAbort(signal: AbortSignal | undefined, cancel: () => void): () => void {
  const own = signal && waitersOf(signal).add(cancel);
  return () => own?.delete(cancel);
}
