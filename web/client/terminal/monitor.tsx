// The terminal in its case: the screen, its labels and status line, and the keys below it.
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { KEYS, type Key } from '../../../emulator/index.ts';
import { KeyButton, keepFocus } from '../controls/index.ts';
import { type AppState, type Connection, type LinkState, useWatch } from '../state/index.ts';
import { Announcer } from './announcer.ts';
import { CELL_WIDTH_EM, Screen } from './screen.ts';

/** The height of the glass in cell widths: 24 rows of two each, the labels and the status line. */
const GLASS_HEIGHT_CELLS = 56;
const MIN_CELL_PIXELS = 3;
const ANNOUNCE_DELAY_MS = 250;

const HANDY_KEYS: readonly Key[] = ['Break', 'Home', 'BackTab', 'Tab', 'ClearLine', 'Return', 'Enter'];
const SOFTKEYS = KEYS.filter(({ key }) => /^f\d$/.test(key));
const LINK_STATES: Record<LinkState, string> = {
  connecting: 'Connecting',
  online: 'Online',
  resuming: 'Reconnecting',
  ended: 'Offline',
};

/** Cells are a whole number of device pixels wide, so that rules and fields join without seams. */
function snap(pixels: number): number {
  return Math.max(MIN_CELL_PIXELS, Math.floor(pixels * devicePixelRatio) / devicePixelRatio);
}

/** The widest cell with which the whole case still fits its stage. */
function largestCell(stage: HTMLElement, rows: HTMLElement): number {
  const { offsetWidth, offsetHeight } = stage.firstElementChild as HTMLElement;
  const cell = rows.offsetWidth / 80;
  const spare = Math.min(
    (stage.clientWidth - offsetWidth) / 80,
    (stage.clientHeight - offsetHeight) / GLASS_HEIGHT_CELLS,
  );
  return snap(cell + spare);
}

export function Monitor({ app }: { app: AppState }): JSX.Element {
  const { connection } = app;
  useWatch(connection);
  const stage = useRef<HTMLDivElement>(null);
  const rows = useRef<HTMLDivElement>(null);
  const screen = useRef<Screen>();
  const [cell, setCell] = useState(MIN_CELL_PIXELS);
  const { columns } = connection.terminal.status();

  useLayoutEffect(() => {
    const created = new Screen(rows.current as HTMLElement, connection);
    screen.current = created;
    app.focus = () => created.focus();
    created.focus();
    const fit = (): void => setCell(largestCell(stage.current as HTMLElement, rows.current as HTMLElement));
    fit();
    new ResizeObserver(fit).observe(stage.current as HTMLElement);
  }, []);
  useLayoutEffect(() => screen.current?.applyTheme(), [app.settings.theme]);
  useLayoutEffect(() => screen.current?.setCellWidth(snap((cell * 80) / columns)), [cell, columns]);
  useLayoutEffect(() => screen.current?.paint(connection));

  return (
    <div class="stage" ref={stage}>
      <div class="case" style={{ '--cell': `${cell}px`, '--type': `${cell / CELL_WIDTH_EM}px` }}>
        <div class="glass" data-theme={app.settings.theme}>
          <div class="rows" ref={rows} />
          <Labels connection={connection} app={app} />
          <StatusLine connection={connection} />
          {app.bells > 0 && <div class="bell" key={app.bells} />}
          <div class="notice" role="alert">
            {app.noticeText}
          </div>
        </div>
        <div class="chin">
          <span class="nameplate">700/92</span>
          {HANDY_KEYS.map((key) => (
            <KeyButton key={key} name={key} app={app} />
          ))}
        </div>
      </div>
      <Announcements connection={connection} />
    </div>
  );
}

function Labels({ connection, app }: { connection: Connection; app: AppState }): JSX.Element {
  const { terminal } = connection;
  const { message } = terminal.status();
  const [rows, names] = [terminal.labelRows(), terminal.labels()];
  return (
    <div class="labels">
      {SOFTKEYS.map(({ key }, at) => (
        <button
          type="button"
          key={key}
          aria-label={`F${at + 1} ${names[at] === key ? '' : names[at]}`.trim()}
          onMouseDown={keepFocus}
          onClick={() => {
            connection.press(key);
            app.focus();
          }}
        >
          {rows[at]?.join('\n')}
        </button>
      ))}
      {message !== undefined && <p class="message">{message}</p>}
    </div>
  );
}

function StatusLine({ connection: { terminal, link } }: { connection: Connection }): JSX.Element {
  const { blockMode, insertMode, keyboardLocked, waitingKeys } = terminal.status();
  const { row, column } = terminal.cursor();
  const flags = [
    keyboardLocked && 'Keyboard locked',
    insertMode && 'Insert',
    waitingKeys > 0 && `${waitingKeys} typed ahead`,
    ...terminal.indicators(),
  ];
  return (
    <p class="status">
      <span>{blockMode ? 'Block mode' : 'Character mode'}</span>
      <span class="flags">{flags.filter(Boolean).join(' · ')}</span>
      <span>
        Row {row + 1} Col {column + 1}
      </span>
      <span class={`link ${link.state}`}>{LINK_STATES[link.state]}</span>
    </p>
  );
}

/** For screen readers: the rows to browse, and what has changed once the screen has come to rest. */
function Announcements({ connection: { terminal } }: { connection: Connection }): JSX.Element {
  const announcer = useMemo(() => new Announcer(), [terminal]);
  const live = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const timer = setTimeout(() => {
      const news = announcer.news(terminal);
      if (news) live.current?.replaceChildren(news);
    }, ANNOUNCE_DELAY_MS);
    return () => clearTimeout(timer);
  });
  return (
    <div class="unseen">
      <section aria-label="Screen text">
        <pre id="screen-text">{terminal.lines().join('\n')}</pre>
      </section>
      <div id="announcements" aria-live="polite" ref={live} />
    </div>
  );
}
