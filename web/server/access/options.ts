/** A line to somewhere else, which only the operator can name. */
export type OutsideLine =
  | { readonly name: string; readonly kind: 'telnet'; readonly host: string; readonly port: number }
  | { readonly name: string; readonly kind: 'command'; readonly command: string };

export interface ServerOptions {
  /** 0 takes any free port. */
  readonly port: number;
  /** The address to listen on. */
  readonly host: string;
  /** Where users reach the page, if a proxy stands before it. */
  readonly publicUrl?: URL;
  readonly telnetPort?: number;
  readonly outsideLines?: readonly OutsideLine[];
  /** `USER.ACCOUNT` or `@.ACCOUNT`: who may use the outside lines without SM. */
  readonly lineUsers?: readonly string[];
  /** How long a session waits for its page to come back. */
  readonly graceSeconds: number;
  /** Terminals of every kind. */
  readonly maxConnections: number;
  /** How often a silent connection is probed. */
  readonly heartbeatMs?: number;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|.+\.localhost|(::ffff:)?127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

/** Whether other machines can reach the server. */
export function isExposed({ host, publicUrl }: Pick<ServerOptions, 'host' | 'publicUrl'>): boolean {
  return publicUrl !== undefined || !isLoopback(host);
}
