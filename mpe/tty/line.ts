/**
 * Attaches a terminal to the host: a WebSocket, a telnet connection, or a program that has called `boot`. A line only
 * carries bytes, whole and in order; echo, editing, passwords and block mode are the `LineDriver`'s work.
 *
 * Give it to `attachTerminal`, which prompts for a logon. Pass what the terminal sends to the result's `receive`, its
 * Break key to `break`, and the loss of the connection to `disconnect`, which ends the session. No method may throw,
 * even on a connection that has gone. A script has no bytes to carry, so it reaches the same logon loop as a `Tty`.
 */
export interface Line {
  /**
   * Sends Roman-8 bytes. While the other end is behind, return a promise that settles once it can take more:
   * nothing further is sent until then.
   */
  send(bytes: Uint8Array): Promise<void> | void;
  /** The host has finished with the line. Called at most once, and not after a disconnect. */
  hangUp(): void;
  /** True while the terminal shows typed characters by itself, as a telnet client may ask to. */
  echoesItself?(): boolean;
  /** Told before each read whether it is hidden, so that a terminal that echoes for itself can be asked not to. */
  hideInput?(hidden: boolean): void;
  /** True while the terminal has gone, and the line only waits in case it comes back. */
  readonly abandoned?: boolean;
}
