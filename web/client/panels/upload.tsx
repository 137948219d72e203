import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_UPLOAD_BYTES } from '../../protocol/index.ts';
import { Problem, useAction } from '../controls/index.ts';
import type { AppState } from '../state/index.ts';

/** `June orders.csv` becomes `JUNEORDE`. */
function mpeName(localName: string): string {
  const stem = localName.replace(/\.[^.]*$/, '').toUpperCase();
  return /[A-Z].{0,7}/.exec(stem.replace(/[^A-Z0-9]/g, ''))?.[0] ?? 'UPLOAD';
}

/** Asks how a file from the user's computer is to be kept, and sends it. */
export function Upload({ app, file, close }: { app: AppState; file: File; close(): void }): JSX.Element {
  const [binary, setBinary] = useState(false);
  const upload = useAction();

  async function send(fields: Record<string, unknown>): Promise<void> {
    if (file.size > MAX_UPLOAD_BYTES) {
      throw new Error(`${file.name} is larger than ${MAX_UPLOAD_BYTES / 2 ** 20} MB. hp3000 put takes larger files.`);
    }
    // A lockword travels in a header, since proxies log addresses.
    const typed = String(fields.name).trim();
    const headers = { 'X-Lockword': encodeURIComponent(/\/([^.]*)/.exec(typed)?.[1] ?? '') };
    const name = encodeURIComponent(typed.replace(/\/[^.]*/, ''));
    const query = new URLSearchParams({ replace: String('replace' in fields) });
    if (binary) query.set('recordBytes', String(fields.recordBytes));
    await app.api.request(`files/${name}?${query}`, { method: 'PUT', body: file, headers });
    close();
  }

  return (
    <form class="upload" aria-label="Upload" onSubmit={upload.submit(send)}>
      <label>
        Keep {file.name} as <input name="name" required defaultValue={mpeName(file.name)} />
      </label>
      <label class="switch">
        <input type="checkbox" name="replace" /> Replace a file of that name
      </label>
      <label class="switch">
        <input type="checkbox" checked={binary} onChange={() => setBinary(!binary)} /> Binary records, not text
      </label>
      {binary && (
        <label>
          Bytes in a record <input name="recordBytes" type="number" min={1} required defaultValue="256" />
        </label>
      )}
      <Problem text={upload.error} />
      <div>
        <button type="submit" class="primary" disabled={upload.busy}>
          Upload
        </button>{' '}
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
    </form>
  );
}
