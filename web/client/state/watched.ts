import { useLayoutEffect, useReducer } from 'preact/hooks';

/** State outside Preact that components follow. */
export class Watched {
  readonly #watchers = new Set<() => void>();

  /** Calls `watcher` after each change, until the returned function is called. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  protected changed(): void {
    for (const watcher of this.#watchers) watcher();
  }
}

/** Renders the component again whenever `watched` changes. */
export function useWatch(watched: Watched): void {
  const [, render] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => watched.watch(render), [watched]);
}
