/** Where a line's writer waits while the terminal is behind. */
export class Backpressure {
  /** What `Line.send` returns: undefined unless the writer must wait. */
  waiting: Promise<void> | undefined;
  #release = (): void => {};

  pause(): void {
    this.waiting ??= new Promise((resolve) => {
      this.#release = resolve;
    });
  }

  resume(): void {
    this.waiting = undefined;
    this.#release();
  }
}
