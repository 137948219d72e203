// What the page and the server say to each other beside the line itself. docs/reference/protocol.md describes it.

/** A client that asks for this WebSocket subprotocol speaks first, with `open` or `resume`. */
export const SUBPROTOCOL = 'hp3000.v1';

export const MAX_FRAME_BYTES = 256 * 1024;
/** The host waits while this much is unacknowledged. */
export const WINDOW_BYTES = 32 * 1024;
/** A client acknowledges at least this often. */
export const ACK_BYTES = WINDOW_BYTES / 4;

/** Close codes after which there is nothing to resume. The reason is a sentence for the user. */
export const Close = { ended: 1000, refused: 1008, tooLarge: 1009, gone: 4000 } as const;

export type ClientMessage =
  | { type: 'open'; outside?: { line: string; token: string } }
  | { type: 'resume'; key: string; received: number; sent: number }
  | { type: 'ack'; received: number }
  | { type: 'break' }
  | { type: 'ping' };

export type ServerMessage =
  | { type: 'ready'; key: string; received: number; graceSeconds: number; guests: boolean }
  | { type: 'pong'; received: number }
  | { type: 'logon'; logon: LogonView | null }
  | { type: 'changed'; topic: Topic };

/** What a panel may need to fetch again. */
export type Topic = 'printouts' | 'jobs';

export interface LogonView {
  /** Opens the routes under `api/`, for as long as the logon lasts. */
  readonly token: string;
  /** `#S4` */
  readonly id: string;
  readonly user: string;
  readonly account: string;
  readonly group: string;
  readonly capabilities: readonly string[];
  /** Whether the account has the tutorial's job, REPORTS.PUB. */
  readonly tutorial: boolean;
  /** The outside lines that this logon may open. */
  readonly lines: readonly string[];
}
