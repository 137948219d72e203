// Loads, unloads and imports as MGR.ITF3000,PUB.

import { importCsv, loadCsv, unloadCsv } from '../../brw/data.ts';
import type { Host } from '../../mpe/host/host.ts';
import { outsideBytes } from '../../mpe/io/text.ts';
import { identify } from '../../mpe/jobs/authenticate.ts';
import { runAs } from '../../mpe/jobs/run-as.ts';
import { putText, succeedAsMgr } from '../support/system.ts';

export function asMgr(host: Host, work, signal?: AbortSignal): Promise<never> {
  return runAs(host, identify(host, { user: 'MGR', account: 'ITF3000', group: 'PUB' }), work, { signal });
}

export const csvFile = (content: string | Uint8Array, name = 'rows.csv') => outsideBytes(name, Buffer.from(content));

function placeOf(where: string) {
  const [location, name, password] = where.split(' ');
  return { location, name, password };
}

/** `where` is `DATABASE SET [PASSWORD]` or `FILE FORMAT`. */
export const load = (host: Host, where: string, content, options = {}) =>
  asMgr(host, (process) => loadCsv(process, placeOf(where), csvFile(content), options));

export const unload = (host: Host, where: string): Promise<string> =>
  asMgr(host, async (process) => {
    let text = '';
    for await (const piece of unloadCsv(process, placeOf(where))) text += piece;
    return text;
  });

export const importSheet = (host: Host, content, options = {}, name = 'sheet.csv'): Promise<string> =>
  asMgr(host, async (process) => (await importCsv(process, csvFile(content, name), options)).join('\n'));

/** Makes the logon's dictionary from this source. */
export async function describeAs(host: Host, source: string) {
  await putText(host, 'DICSC', source);
  return succeedAsMgr(host, 'RUN BRWGEND.PUB.SYS;INFO="DICSC"');
}

export async function createDatabase(host: Host, name: string, rest: string) {
  await putText(host, 'SCHEMA', `BEGIN DATA BASE ${name};\n${rest}\nEND.`);
  await succeedAsMgr(
    host,
    `FILE DBSTEXT=SCHEMA\nRUN DBSCHEMA.PUB.SYS;PARM=1\nRUN DBUTIL.PUB.SYS;INFO="CREATE ${name}"`,
  );
}
