// Which requests are ours. The Host check defeats DNS rebinding, and the Origin check other sites' pages.
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Log } from '../../../mpe/index.ts';
import { type Refusal, refusals } from './messages.ts';
import { isExposed, isLoopback, type ServerOptions } from './options.ts';

const parseUrl = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

export class Guard {
  readonly #options: ServerOptions;
  readonly #log: Log;
  readonly #names: ReadonlySet<string | undefined>;

  constructor(options: ServerOptions, log: Log) {
    this.#options = options;
    this.#log = log;
    const machine = hostname().toLowerCase();
    const machineNames = isLoopback(options.host) ? [] : [machine, `${machine.split('.')[0]}.local`];
    this.#names = new Set([options.host.toLowerCase(), options.publicUrl?.hostname, ...machineNames]);
  }

  /** Logs and returns the refusal, if the request is foreign. */
  check(request: IncomingMessage): Refusal | undefined {
    const refusal = this.#refusal(request);
    if (refusal) this.#log.warn({ address: this.addressOf(request) }, `refused: ${refusal.message}`);
    return refusal;
  }

  /** A proxy on this machine is believed about its client, if the operator has said that there is one. */
  addressOf({ socket, headers }: IncomingMessage): string {
    const peer = socket.remoteAddress ?? '';
    const forwarded = String(headers['x-forwarded-for']).split(',').at(-1)?.trim() ?? '';
    return this.#options.publicUrl && isLoopback(peer) && isIP(forwarded) ? forwarded : peer;
  }

  /** The request's URL as if there were no proxy: one may leave its prefix on, or a second slash in its place. */
  localUrl({ url = '/' }: IncomingMessage): string {
    const prefix = this.#options.publicUrl?.pathname.replace(/\/$/, '') ?? '';
    const prefixed = url.startsWith(prefix) && /^([/?]|$)/.test(url.slice(prefix.length));
    return (prefixed ? url.slice(prefix.length) : url).replace(/^\/*/, '/');
  }

  #refusal({ headers: { host = '', origin } }: IncomingMessage): Refusal | undefined {
    if (!this.#isOurName(parseUrl(`http://${host}`)?.hostname)) return refusals.foreignHost(host);
    if (origin === undefined || origin === this.#options.publicUrl?.origin) return undefined;
    return parseUrl(origin)?.host === host.toLowerCase() ? undefined : refusals.foreignOrigin(origin);
  }

  /** No other site can be reached by a bare address, so an exposed server answers to any. */
  #isOurName(name: string | undefined): boolean {
    if (name === undefined) return false;
    const isAddress = isIP(name.replace(/^\[|\]$/g, '')) !== 0;
    return isLoopback(name) || this.#names.has(name) || (isAddress && isExposed(this.#options));
  }
}
