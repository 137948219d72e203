import type { Logon } from '../../../mpe/index.ts';
import type { LogonView, Topic } from '../../protocol/index.ts';
import type { OutsideLine } from '../access/index.ts';
import { type Link, newSecret } from './link.ts';
import { reasons } from './messages.ts';

/** Changes are gathered for this long, so that a burst costs a page one fetch. */
const GATHER_MS = 150;

/** One logon at one page, from HELLO to BYE: its token, and what it has opened by that token. */
export class PageLogon {
  readonly token = newSecret();
  readonly logon: Logon;
  readonly lines: readonly OutsideLine[];
  readonly outside = new Set<Link>();
  readonly #link: Link;
  readonly #pending = new Set<Topic>();

  constructor(logon: Logon, link: Link, lines: readonly OutsideLine[]) {
    this.logon = logon;
    this.lines = lines;
    this.#link = link;
  }

  view(): LogonView {
    const { user, account, group, capabilities } = this.logon.identity;
    const lines = this.lines.map(({ name }) => name);
    const tutorial = this.logon.files.find({ file: 'REPORTS', group: 'PUB', account }) !== undefined;
    return { token: this.token, id: this.logon.id, user, account, group, capabilities, tutorial, lines };
  }

  announce(topic: Topic): void {
    if (this.#pending.has(topic)) return;
    this.#pending.add(topic);
    const tell = (): void => {
      this.#pending.delete(topic);
      this.#link.tell({ type: 'changed', topic });
    };
    setTimeout(tell, GATHER_MS).unref();
  }

  end(): void {
    for (const link of this.outside) link.end(reasons.logonEnded);
  }
}
