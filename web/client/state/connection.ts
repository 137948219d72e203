// One terminal on one line: the emulator joined to its link.

import { InteractiveTerminal, type Key, type SavedTerminal } from '../../../emulator/index.ts';
import type { ServerMessage } from '../../protocol/index.ts';
import { Link, type SavedLink } from './link.ts';
import { Watched } from './watched.ts';

export interface SavedConnection {
  readonly line?: string;
  readonly link: SavedLink;
  readonly terminal: SavedTerminal;
}

export interface ConnectionOwner {
  /** The token with which an outside line is opened. */
  token(): string;
  message(message: ServerMessage, from: Connection): void;
  ended(connection: Connection): void;
  notice(text: string): void;
  bell(): void;
}

export class Connection extends Watched {
  /** The name of the outside line; undefined for our own host. */
  readonly line: string | undefined;
  readonly terminal: InteractiveTerminal;
  link: Link;
  readonly #owner: ConnectionOwner;
  #frame: number | undefined;

  constructor(owner: ConnectionOwner, line?: string, saved?: SavedConnection) {
    super();
    this.line = line;
    this.#owner = owner;
    this.terminal = new InteractiveTerminal({
      send: (bytes) => this.link.send(bytes),
      onBreak: () => this.link.break(),
      onHangUp: () => this.link.hangUp(),
      onChange: () => this.#changeSoon(),
      onBell: () => owner.bell(),
      onRefuse: (reason) => owner.notice(reason),
    });
    this.link = this.#openLink(saved && this.#restore(saved));
  }

  type(text: string): void {
    this.reconnect();
    this.terminal.type(text);
  }

  paste(text: string): void {
    this.reconnect();
    this.terminal.paste(text);
  }

  /** Once the line has ended, Return and Enter open a new one; the other keys still move about the old screen. */
  press(key: Key): void {
    if (this.link.state === 'ended' && (key === 'Return' || key === 'Enter')) this.reconnect();
    else this.terminal.press(key);
  }

  /** Opens a new line if the last has ended. */
  reconnect(): void {
    if (this.link.state !== 'ended') return;
    const { blockMode, keyboardLocked } = this.terminal.status();
    this.terminal.press(blockMode || keyboardLocked ? 'HardReset' : 'Reset');
    this.link = this.#openLink();
    this.#changeSoon();
  }

  save(): SavedConnection | undefined {
    const link = this.link.save();
    return link && { line: this.line, link, terminal: this.terminal.save() };
  }

  /** A terminal saved by another version of the page cannot be restored, and then neither is its link. */
  #restore(saved: SavedConnection): SavedLink | undefined {
    try {
      this.terminal.restore(saved.terminal);
      return saved.link;
    } catch {
      return undefined;
    }
  }

  #openLink(saved?: SavedLink): Link {
    const url = new URL('terminal', location.href);
    url.protocol = url.protocol.replace('http', 'ws');
    const outside = this.line === undefined ? undefined : { line: this.line, token: this.#owner.token() };
    const listener = {
      data: (bytes: Uint8Array) => this.terminal.write(bytes),
      message: (message: ServerMessage) => this.#owner.message(message, this),
      stateChanged: () => this.#linkChanged(saved !== undefined),
    };
    return new Link(url, listener, saved ?? { type: 'open', outside });
  }

  #linkChanged(restored: boolean): void {
    this.#changeSoon();
    if (this.link.state !== 'ended') return;
    this.#owner.ended(this);
    if (!restored || this.link.answered) return;
    // The page was reloaded too late, so the old screen is no use to anyone.
    this.#owner.notice(this.link.reason);
    this.terminal.press('HardReset');
    if (this.line === undefined) this.reconnect();
  }

  /** Changes add up until the next frame. A hidden page gets no frames, and has nothing to paint. */
  #changeSoon(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.changed();
    });
  }
}
