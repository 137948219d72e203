// The printer tray: what the logon has printed, newest first, and one printout on its paper.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { FormatView, PrintoutView } from '../../protocol/index.ts';
import { Command, counted, Empty, Pager, Paper, Problem, Scroller, useAction } from '../controls/index.ts';
import { type AppState, useLoad } from '../state/index.ts';

/** Only this many sheets are fetched and drawn at a time, however long the printout. */
const SHEETS_ON_VIEW = 10;

export function PrinterPanel({ app }: { app: AppState }): JSX.Element {
  const { value: tray, error } = useLoad(() => app.api.get<PrintoutView[]>('printouts'), [app.versions.printouts]);
  const { value: formats = [] } = useLoad(() => app.api.get<FormatView[]>('printouts/formats'), []);
  const [chosen, choose] = useState<{ number: number; over?: number }>();
  // Each new report comes on view, until the user chooses another. A job's listing does so only if there is no report.
  const newest = tray?.find(({ name }) => name !== '$STDLIST') ?? tray?.[0];
  const printout = tray?.find(({ number }) => number === chosen?.number && chosen.over === newest?.number) ?? newest;
  if (!tray) return <Problem text={error} />;
  if (!printout) {
    return (
      <Empty title="The tray is empty">
        Printouts land here as they finish.{' '}
        {app.logon?.tutorial && (
          <>
            <Command app={app} text="STREAM REPORTS.PUB" /> prints seven.
          </>
        )}
      </Empty>
    );
  }
  return (
    <>
      <ul class="tray" aria-label="Printouts">
        {tray.map(({ number, name, job, owner, pages, time }) => (
          <li key={number}>
            <button
              type="button"
              aria-current={number === printout.number}
              onClick={() => choose({ number, over: newest?.number })}
            >
              <span class="id">#O{number}</span>
              <b>{name}</b>
              <span class="from">
                {job} {owner}
              </span>
              <span>{counted(pages, 'page')}</span>
              <span>{time}</span>
            </button>
          </li>
        ))}
      </ul>
      <p class="unseen" role="status">
        {counted(tray.length, 'printout')} in the tray
      </p>
      <Reader app={app} printout={printout} formats={formats} key={printout.number} />
    </>
  );
}

function Reader(props: { app: AppState; printout: PrintoutView; formats: FormatView[] }): JSX.Element {
  const { app, printout, formats } = props;
  const [page, go] = useState(1);
  const [enlarged, setEnlarged] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  const download = useAction();
  const path = `printouts/${printout.number}`;
  const { value: sheets, error } = useLoad(
    async () => ({
      first: page,
      pages: await app.api.get<string[][]>(`${path}/pages?from=${page}&count=${SHEETS_ON_VIEW}`),
    }),
    [page],
  );
  useEffect(() => dialog.current?.showModal(), [enlarged]);
  const save = (format: string) => (): void => download.run(() => app.api.download(`${path}/${format}`));
  const next = (sheets?.first ?? page) + SHEETS_ON_VIEW;

  const reader = (
    <>
      <div class="toolbar">
        <h2>{printout.name}</h2>
        <Pager page={page} pages={Math.max(printout.pages, 1)} go={go} />
        {formats.map(({ name, title }) => (
          <button
            type="button"
            key={name}
            aria-label={`Download ${title}`}
            disabled={download.busy}
            onClick={save(name)}
          >
            ↓ {title.replace(/^./, (letter) => letter.toUpperCase())}
          </button>
        ))}
        <button type="button" onClick={() => (enlarged ? dialog.current?.close() : setEnlarged(true))}>
          {enlarged ? 'Close' : 'Enlarge'}
        </button>
      </div>
      <Problem text={error ?? download.error} />
      <Scroller label={`Pages of ${printout.name}`} class="platen" key={sheets?.first}>
        {sheets && <Paper {...sheets} trimmed={!enlarged} />}
        {sheets && next <= printout.pages && (
          <button type="button" class="more" onClick={() => go(next)}>
            Go on at page {next}
          </button>
        )}
      </Scroller>
    </>
  );
  if (!enlarged) return reader;
  return (
    <dialog ref={dialog} aria-label={printout.name} onClose={() => setEnlarged(false)}>
      {reader}
    </dialog>
  );
}
