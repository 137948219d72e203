/** Where a line's writer waits while the terminal is behind. */
export class Gate {
  /** What `Line.send` returns: undefined while the gate is open. */
  waiting: Promise<void> | undefined;
  #release = (): void => {};

  shut(): void {
    this.waiting ??= new Promise((resolve) => {
      this.#release = resolve;
    });
  }

  open(): void {
    this.waiting = undefined;
    this.#release();
  }
}
