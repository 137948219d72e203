// The printer tray.
import { EXPORT_FORMATS, formatTime, printoutName, readPages, type SpoolFile, spooler } from '../../../mpe/index.ts';
import type { FormatView, PrintoutView } from '../../protocol/index.ts';
import { refusals } from '../access/index.ts';
import { type Call, Download, get, numberIn, type Route } from './route.ts';

const MAX_LISTED = 500;
const MAX_PAGES = 50;
/** A run of pages ends early once it holds this many characters. */
const MAX_CHARACTERS = 2 ** 21;

function view({ number, designator, jobId, label, pages, printedAt = 0 }: SpoolFile): PrintoutView {
  const time = formatTime(new Date(printedAt)).trim();
  return { number, name: designator, job: jobId, owner: label.creator, pages, time };
}

function printout({ host, logon, request }: Call): SpoolFile {
  const file = spooler(host).printout(logon.identity, numberIn(request, 'number', 1));
  if (!file) throw refusals.noPrintout();
  return file;
}

async function pages(call: Call): Promise<string[][]> {
  const count = numberIn(call.request, 'count', 1, MAX_PAGES);
  const run: string[][] = [];
  let characters = 0;
  for await (const { lines } of readPages(call.logon.files, printout(call), numberIn(call.request, 'from', 1))) {
    characters += lines.reduce((sum, line) => sum + line.length, 0);
    if (run.push(lines) === count || characters > MAX_CHARACTERS) break;
  }
  return run;
}

const DOWNLOADS = Object.entries(EXPORT_FORMATS).filter(([, { raw }]) => !raw);

const downloadRoutes = DOWNLOADS.map(([name, { extension, render }]) =>
  get(`printouts/:number/${name}`, (call) => {
    const file = printout(call);
    return new Download(`${printoutName(file)}.${extension}`, render(call, file));
  }),
);

export const PRINTOUT_ROUTES: readonly Route[] = [
  get('printouts', ({ host, logon }) => spooler(host).tray(logon.identity).slice(-MAX_LISTED).reverse().map(view)),
  get('printouts/:number/pages', pages),
  get('printouts/formats', (): FormatView[] => DOWNLOADS.map(([name, { title }]) => ({ name, title }))),
  ...downloadRoutes,
];
