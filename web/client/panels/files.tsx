// The files that the logon may read: a list, a viewer, and the way in for new ones.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { FileList, FileView } from '../../protocol/index.ts';
import { counted, Pager, Problem, Scroller, useAction } from '../controls/index.ts';
import { type AppState, useLoad, useTicks } from '../state/index.ts';
import { Upload } from './upload.tsx';

const RECORDS_ON_VIEW = 200;
const REFRESH_MS = 2000;

export function FilesPanel({ app }: { app: AppState }): JSX.Element {
  const [query, setQuery] = useState({ set: '@.@' });
  const [viewed, view] = useState<FileView>();
  const [local, setLocal] = useState<File>();
  const tick = useTicks(REFRESH_MS);
  const { value: list, error } = useLoad(
    () => app.api.get<FileList>(`files?set=${encodeURIComponent(query.set)}`),
    [query, tick, local],
  );

  function search(event: JSX.TargetedSubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    setQuery({ set: String(new FormData(event.currentTarget).get('set')) || '@.@' });
  }

  function pick({ currentTarget: input }: JSX.TargetedEvent<HTMLInputElement>): void {
    setLocal(input.files?.[0]);
    input.value = '';
  }

  if (viewed) return <Viewer app={app} file={viewed} close={() => view(undefined)} />;
  return (
    <>
      <form class="toolbar" onSubmit={search}>
        <input
          class="grow"
          name="set"
          aria-label="File set"
          title="@ stands for any letters"
          defaultValue={query.set}
        />
        <button type="submit">List</button>
        <label class="button">
          Upload…
          <input type="file" class="unseen" onChange={pick} />
        </label>
      </form>
      {local && <Upload app={app} file={local} key={local} close={() => setLocal(undefined)} />}
      <Problem text={error} />
      <Scroller label="Files">{list && <FileTable app={app} list={list} view={view} />}</Scroller>
    </>
  );
}

function FileTable({ app, list, view }: { app: AppState; list: FileList; view(file: FileView): void }): JSX.Element {
  const { files, total } = list;
  // The logon's own account goes without saying.
  const account = app.logon?.account;
  return (
    <>
      <table class="files">
        <thead>
          <tr>
            <th>File</th>
            <th>Kind</th>
            <th class="number">Records</th>
            <th class="number">Width</th>
          </tr>
        </thead>
        <tbody>
          {files.map((file) => (
            <tr key={`${file.name} ${file.temporary}`}>
              <td>
                <button type="button" class="plain mono" onClick={() => view(file)}>
                  {file.name.endsWith(`.${account}`) ? file.name.replace(/\.\w+$/, '') : file.name}
                </button>
              </td>
              <td>
                {file.code || (file.text ? 'Text' : 'Binary')} {file.temporary && <span class="state">Temporary</span>}
              </td>
              <td class="number">{file.records.toLocaleString('en')}</td>
              <td class="number">{file.recordBytes}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        {files.length < total ? `The first ${files.length} of ` : ''}
        {counted(total, 'file')} that you may read. A name is FILE.GROUP.ACCOUNT, and @ stands for any letters.
      </p>
    </>
  );
}

function Viewer({ app, file, close }: { app: AppState; file: FileView; close(): void }): JSX.Element {
  const [page, go] = useState(1);
  const [lockword, setLockword] = useState('');
  const download = useAction();
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus(), []);
  const path = `files/${encodeURIComponent(file.name)}`;
  const domain = `domain=${file.temporary ? 'temporary' : 'permanent'}`;
  const init = { headers: { 'X-Lockword': encodeURIComponent(lockword) } };
  const range = `from=${(page - 1) * RECORDS_ON_VIEW}&count=${RECORDS_ON_VIEW}`;
  const { value: lines, error } = useLoad(
    async () => (file.locked && !lockword ? [] : app.api.get<string[]>(`${path}/lines?${domain}&${range}`, init)),
    [page, lockword],
  );
  return (
    <>
      <div class="toolbar">
        <button type="button" onClick={close} ref={back}>
          ‹ Files
        </button>
        <h2>{file.name}</h2>
        {file.records > RECORDS_ON_VIEW && (
          <Pager page={page} pages={Math.ceil(file.records / RECORDS_ON_VIEW)} go={go} />
        )}
        <button type="button" onClick={() => download.run(() => app.api.download(`${path}?${domain}`, init))}>
          ↓ Download
        </button>
      </div>
      {file.locked && (
        <label class="toolbar">
          Lockword
          <input type="password" autocomplete="off" onChange={(event) => setLockword(event.currentTarget.value)} />
        </label>
      )}
      <Problem text={error ?? download.error} />
      <Scroller label={`Contents of ${file.name}`} key={page}>
        <pre class="listing">{lines?.join('\n')}</pre>
      </Scroller>
    </>
  );
}
