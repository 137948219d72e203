import { IncomingMessage } from 'node:http';

/**
 * A request that counts as an upgrade only if it asks for a WebSocket. Node hands every request with an `Upgrade` header
 * to the `upgrade` listener with its body unread, although a server may ignore the header (RFC 9110, section 7.8), and
 * `curl --http2` and Java's client rely on that. Node 20 has no `shouldUpgradeCallback`, and decides by this property.
 */
export class Request extends IncomingMessage {
  /** Node's own opinion, which it first gives before any field of ours could be set up. */
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === 'CONNECT' || this.headers.upgrade?.toLowerCase() === 'websocket');
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}
