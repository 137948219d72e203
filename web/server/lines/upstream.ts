/** What answers on a line: our own host, or an outside one. It writes to the `Line` that it was given. */
export interface Upstream {
  receive(bytes: Uint8Array): void;
  break(): void;
  /** The terminal has gone for good. */
  disconnect(): void;
}
