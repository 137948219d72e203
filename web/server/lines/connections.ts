// Joins terminals to the host and to outside lines, and knows who is logged on at each.

import type { WebSocket } from 'ws';
import type { AttachedTerminal, Host, Identity, Line, Logon } from '../../../mpe/index.ts';
import { attachTerminal } from '../../../mpe/index.ts';
import { Close, type Topic } from '../../protocol/index.ts';
import type { ServerOptions } from '../access/index.ts';
import { Link } from './link.ts';
import { notices, reasons } from './messages.ts';
import { connectOutside, linesFor } from './outside.ts';
import { PageLogon } from './page-logon.ts';
import type { Spawn } from './pty.ts';

const MAX_OUTSIDE_LINES_PER_LOGON = 8;

/** A terminal that has come in, by WebSocket or by telnet. */
export interface Connection {
  readonly line: Line;
  readonly address: string;
  /** Closes it, and tells the user why. */
  end(reason: string): void;
}

export class ConnectionManager {
  readonly host: Host;
  readonly options: ServerOptions;
  readonly #spawn: Spawn | undefined;
  /** Oldest first. */
  readonly #terminals = new Map<Connection, AttachedTerminal>();
  /** By key. */
  readonly #links = new Map<string, Link>();
  /** By token. */
  readonly #pageLogons = new Map<string, PageLogon>();

  constructor(host: Host, options: ServerOptions, spawn: Spawn | undefined) {
    this.host = host;
    this.options = options;
    this.#spawn = spawn;
  }

  logonFor(token: string): Logon | undefined {
    const logon = this.#pageLogons.get(token)?.logon;
    return logon?.signal.aborted ? undefined : logon;
  }

  /** Tells the pages of the logons that it `concerns` to fetch this topic again. */
  announce(topic: Topic, concerns: (logon: Logon) => boolean): void {
    for (const pageLogon of this.#pageLogons.values()) if (concerns(pageLogon.logon)) pageLogon.announce(topic);
  }

  /** Whether there is a line for one more terminal. One that nobody is using is ended to make room. */
  admit(address: string): boolean {
    const { maxConnections } = this.options;
    if (this.#terminals.size < maxConnections) return true;
    const terminals = [...this.#terminals];
    const [idle] = terminals.find(([, { logon }]) => !logon) ?? terminals.find(([{ line }]) => line.abandoned) ?? [];
    this.host.log.warn({ address }, idle ? notices.displaced(maxConnections) : notices.full(maxConnections));
    if (!idle) return false;
    this.#terminals.get(idle)?.disconnect();
    this.#terminals.delete(idle);
    idle.end(reasons.displaced);
    return true;
  }

  attach(connection: Connection): AttachedTerminal {
    const terminal = attachTerminal(this.host, connection.line, { address: connection.address });
    this.#terminals.set(connection, terminal);
    void terminal.closed.then(() => this.#terminals.delete(connection));
    return terminal;
  }

  open(socket: WebSocket, address: string): void {
    if (!this.admit(address)) {
      socket.close(Close.refused, reasons.full);
      return;
    }
    const link = this.#link(socket, address);
    const terminal = this.attach({ line: link, address, end: (reason) => link.end(reason) });
    link.upstream = terminal;
    if (link.isPage) this.#followLogons(link, terminal);
  }

  openOutside(socket: WebSocket, address: string, { line, token }: { line: string; token: string }): void {
    const pageLogon = this.#pageLogons.get(token);
    const outside = pageLogon?.lines.find(({ name }) => name === line);
    const fields = { address, session: pageLogon?.logon.id, line: outside?.name };
    if (!pageLogon || !outside || pageLogon.outside.size >= MAX_OUTSIDE_LINES_PER_LOGON) {
      this.host.log.warn(fields, outside ? `refused: ${reasons.tooManyOutside}` : notices.notALineUser);
      socket.close(Close.refused, outside ? reasons.tooManyOutside : reasons.noOutsideLine);
      return;
    }
    this.host.log.info(fields, 'outside line opened');
    const link = this.#link(socket, address);
    pageLogon.outside.add(link.on('ended', () => pageLogon.outside.delete(link)));
    link.upstream = connectOutside(outside, link, this.#spawn);
  }

  resume(socket: WebSocket, { key, received, sent }: { key: string; received: number; sent: number }): void {
    const link = this.#links.get(key);
    if (link?.resume(socket, received, sent)) return;
    // Nothing else can resume it now, so it need not wait out its grace.
    if (link?.abandoned) link.end(reasons.gone);
    socket.close(Close.gone, reasons.gone);
  }

  /** Resolves when the host has finished with every terminal that is attached now. */
  async finished(): Promise<void> {
    await Promise.all([...this.#terminals.values()].map(({ closed }) => closed));
  }

  endAll(): void {
    for (const link of this.#links.values()) link.end(reasons.shutDown);
  }

  /** Keeps the page told of who is logged on, and gives each logon a token of its own. */
  #followLogons(link: Link, terminal: AttachedTerminal): void {
    let pageLogon: PageLogon | undefined;
    let told: Identity | undefined;
    const tell = (): void => {
      told = pageLogon?.logon.identity;
      link.tell({ type: 'logon', logon: pageLogon?.view() ?? null });
    };
    link.on('resumed', tell);
    // CHGROUP makes no announcement, but a prompt always follows it.
    link.on('output', () => told !== pageLogon?.logon.identity && tell());
    terminal.on('logon', (logon) => {
      if (pageLogon) this.#pageLogons.delete(pageLogon.token);
      pageLogon?.end();
      pageLogon = logon && new PageLogon(logon, link, linesFor(logon.identity, this.options));
      if (pageLogon) this.#pageLogons.set(pageLogon.token, pageLogon);
      tell();
    });
  }

  #link(socket: WebSocket, address: string): Link {
    const link = new Link(socket, { host: this.host, address, graceSeconds: this.options.graceSeconds });
    this.#links.set(link.key, link);
    return link.on('ended', () => this.#links.delete(link.key));
  }
}
