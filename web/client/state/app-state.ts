// All that the page holds: its terminals, the logon, the settings. Components read it and call it.

import type { LogonView, ServerMessage, Topic } from '../../protocol/index.ts';
import { Api } from './api.ts';
import { Connection, type ConnectionOwner, type SavedConnection } from './connection.ts';
import { CourseState } from './course-state.ts';
import { loadSettings, type Settings, saveSettings } from './settings.ts';
import { load, store } from './storage.ts';
import { Watched } from './watched.ts';

const NOTICE_MS = 8000;
const HIDDEN_SAVE_MS = 1000;

/** This key and the name `stations` are what an open tab has stored, so they cannot change. */
const STORAGE_KEY = 'desk';

interface SavedState {
  readonly stations: readonly SavedConnection[];
  readonly active?: string;
}

export class AppState extends Watched implements ConnectionOwner {
  /** The terminal on our own host. */
  readonly home: Connection;
  /** The terminal on view. */
  connection: Connection;
  logon: LogonView | undefined;
  /** Whether a logon without a password is let in. */
  guests = true;
  graceSeconds = 0;
  settings = loadSettings();
  noticeText = '';
  bells = 0;
  /** Each count rises when the server says that the topic has changed. */
  readonly versions: Record<Topic, number> = { printouts: 0, jobs: 0 };
  /** Topics that have changed since their panel was last on view. */
  readonly unseen = new Set<Topic>();
  readonly api = new Api(() => this.token());
  readonly course = new CourseState(this.api);
  /** Gives the terminal the keyboard. Set by the screen, once there is one. */
  focus = (): void => {};
  readonly #outside = new Map<string, Connection>();
  #noticeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    const saved = load<SavedState>('sessionStorage', STORAGE_KEY);
    const savedHome = saved?.stations.find(({ line }) => line === undefined);
    this.home = new Connection(this, undefined, savedHome);
    for (const connection of saved?.stations ?? []) {
      if (connection.line !== undefined)
        this.#outside.set(connection.line, new Connection(this, connection.line, connection));
    }
    this.connection = this.#outside.get(saved?.active ?? '') ?? this.home;
    this.#configureTerminals();
    this.#followPage();
  }

  /** Shows the terminal on an outside line, opening it if need be, or else the one on our own host. */
  choose(line?: string): void {
    if (line !== undefined && !this.#outside.has(line)) this.#outside.set(line, new Connection(this, line));
    this.connection = this.#outside.get(line ?? '') ?? this.home;
    this.#configureTerminals();
    this.changed();
    this.focus();
  }

  /** Types a command at our own host, for the user to read and send. */
  suggest(command: string): void {
    this.choose();
    if (this.home.terminal.status().formatMode) this.notice('Commands are typed at the colon. Leave the form first.');
    else this.home.type(command);
  }

  /** The same for a field's text, at the cursor. */
  typeInForm(text: string): void {
    this.choose();
    if (this.home.terminal.status().formatMode) this.home.type(text);
    else this.notice('This goes in a field of a form, and none is on the screen.');
  }

  configure(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    saveSettings(this.settings);
    this.#configureTerminals();
    this.changed();
  }

  token(): string {
    return this.logon?.token ?? '';
  }

  message(message: ServerMessage, from: Connection): void {
    if (from !== this.home || message.type === 'pong') return;
    if (message.type === 'logon') this.#setLogon(message.logon ?? undefined);
    else if (message.type === 'changed') {
      this.versions[message.topic]++;
      this.unseen.add(message.topic);
    } else {
      this.guests = message.guests;
      this.graceSeconds = message.graceSeconds;
      for (const topic of Object.keys(this.versions) as Topic[]) this.versions[topic]++;
    }
    this.changed();
  }

  ended(connection: Connection): void {
    if (connection === this.home) this.#setLogon(undefined);
    this.changed();
  }

  notice(text: string): void {
    this.noticeText = text;
    clearTimeout(this.#noticeTimer);
    if (text) this.#noticeTimer = setTimeout(() => this.notice(''), NOTICE_MS);
    this.changed();
  }

  bell(): void {
    this.bells++;
    this.changed();
  }

  #setLogon(logon: LogonView | undefined): void {
    const same = logon && (this.logon ?? logon).token === logon.token;
    const isChanged = logon?.token !== this.logon?.token;
    this.logon = logon;
    if (isChanged) this.course.follow(logon);
    if (same) return;
    this.unseen.clear();
    // Outside lines end with the logon that opened them, and their screens are not for the next user.
    for (const connection of this.#outside.values()) connection.link.hangUp();
    this.#outside.clear();
    this.connection = this.home;
  }

  #connections(): Connection[] {
    return [this.home, ...this.#outside.values()];
  }

  #configureTerminals(): void {
    const { returnSubmits, sevenBit } = this.settings;
    for (const connection of this.#connections()) {
      connection.terminal.configure({ returnSubmits, sevenBit: sevenBit && connection !== this.home });
    }
  }

  /**
   * The terminals are saved only while the page is out of sight, when it may be unloaded without warning. So a
   * duplicate of this tab starts a session of its own, and does not take this one.
   */
  #followPage(): void {
    const save = (): void => {
      const stations = this.#connections().flatMap((connection) => connection.save() ?? []);
      store('sessionStorage', STORAGE_KEY, { stations, active: this.connection.line } satisfies SavedState);
    };
    const follow = (): void => (document.hidden ? save() : store('sessionStorage', STORAGE_KEY, undefined));
    follow();
    document.addEventListener('visibilitychange', follow);
    setInterval(() => document.hidden && save(), HIDDEN_SAVE_MS);
    addEventListener('pagehide', () => {
      document.removeEventListener('visibilitychange', follow);
      for (const { link } of this.#connections()) link.suspend();
      save();
    });
    addEventListener('pageshow', ({ persisted }) => {
      if (!persisted) return;
      follow();
      document.addEventListener('visibilitychange', follow);
      for (const { link } of this.#connections()) link.connect();
    });
  }
}
