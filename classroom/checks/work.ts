// A student's files and printouts, as a check reads them.
import { type DiscFile, type Printable, type Process, readPages, type SpoolFile, spooler } from '../../mpe/index.ts';

const MAX_PAGES = 50;

/** What a check found. Without a `fault`, the work is right. */
export interface Finding {
  readonly fault?: string;
  /** What the lesson's author has to say about it. */
  readonly hint?: string;
  /** The student's printout and the solution's, as pages of lines. */
  readonly own?: string[][];
  readonly expected?: string[][];
}

/** The account's files that the user may read. A lockword does not keep a file from its creator or a manager. */
export function ownFiles({ files }: Process, fileSet = '@.@'): DiscFile[] {
  const { user, account, capabilities } = files.identity;
  const isManager = capabilities.includes('AM') || capabilities.includes('SM');
  return files
    .list(fileSet)
    .map((label): DiscFile => ({ label, domain: 'permanent' }))
    .filter((file) => file.label.code >= 0 && files.may(file, 'R'))
    .filter(({ label }) => !label.lockword || isManager || label.creator === `${user}.${account}`);
}

/** The newest file of this name in any group, since a student may have logged on to another than the lesson's. */
export function ownFile(
  process: Process,
  name: string,
  fits = (_file: DiscFile): boolean => true,
): DiscFile | undefined {
  const { file, group } = process.files.name(name);
  const namesakes = ownFiles(process, `${file}.@`).filter(fits);
  const newest = namesakes.toSorted((a, b) => b.label.modified - a.label.modified)[0];
  return namesakes.find(({ label }) => label.group === group) ?? newest;
}

/** The printouts in the tray that the account made itself. */
export function ownPrintouts({ host, logon: { identity } }: Process): SpoolFile[] {
  const tray = spooler(host).tray(identity);
  return tray.filter(({ label }) => label.creator.endsWith(`.${identity.account}`));
}

/** No more than the first pages. */
export async function pagesOf(process: Process, file: Printable): Promise<string[][]> {
  const pages: string[][] = [];
  for await (const { lines } of readPages(process.files, file)) if (pages.push(lines) === MAX_PAGES) break;
  await process.pace();
  return pages;
}

const squeezed = (text: string): string => text.toUpperCase().replace(/\s+/g, ' ');

/** Case does not matter, and a run of blanks counts as one. */
export const timesIn = (pages: string[][], text: string): number =>
  squeezed(pages.flat().join('\n')).split(squeezed(text)).length - 1;
