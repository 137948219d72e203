// Sets up the tutorial's account, or a student's, by the means that any user has. No printout ships ready-made.
import { readFileSync } from 'node:fs';
import {
  DEFAULT_ATTRIBUTES,
  DiscOutput,
  FILE_CODES,
  type FileAttributes,
  type Host,
  HostError,
  identify,
  type Process,
  packagePath,
  runAs,
  runScript,
  textAttributes,
  writeLines,
} from '../mpe/index.ts';
import { TUTORIAL_ACCOUNT } from './account.ts';
import { loadRows } from './rows.ts';

const SOLUTIONS = ['SOLUTN1', 'SOLUTN2', 'SOLUTN3'];
const PRINT_FILES = ['SOLUTN1', 'SOLUTN2', 'SOL3DIR1', 'SOL3DIR2', 'SOL3SMN1', 'SOL3SMN2', 'SOL3SMN3'];
const SPECIFICATION: FileAttributes = {
  ...DEFAULT_ATTRIBUTES,
  code: FILE_CODES.RSPEC,
  ascii: true,
  format: 'V',
  recordBytes: 8192,
};

const BUILD_DATABASE = [
  'FILE DBSTEXT=TOYDBSC',
  'RUN DBSCHEMA.PUB.SYS;PARM=1',
  'RUN DBUTIL.PUB.SYS;INFO="CREATE TOYDB"',
  'RUN BRWGEND.PUB.SYS;INFO="BRWDICSC"',
];

function shipped(name: string): string[] {
  return readFileSync(packagePath('toydb', 'sources', name), 'utf8')
    .trimEnd()
    .split(/\r?\n/);
}

async function store(
  { files }: Process,
  name: string,
  lines: string[],
  attributes = textAttributes(lines),
): Promise<void> {
  await writeLines(await DiscOutput.open(files, files.name(name), { attributes, existing: 'refuse' }), lines);
}

/** The body of REPORTS as a session would type it, printing to disc files in BRWONLNE. */
function printSolutions(job: readonly string[]): string[] {
  const typed = job.slice(1, -1).map((line) => (line === '!EOD' ? ':EOD' : line.replace(/^!/, '')));
  return [...PRINT_FILES.map((name) => `FILE ${name}=${name}.BRWONLNE`), ...typed];
}

/** Fills an account that `addTutorialAccount` has made. */
export async function furnishAccount(host: Host, account: string): Promise<void> {
  const identity = identify(host, { user: 'MGR', account, group: 'PUB' });
  const type = async (lines: string[]): Promise<void> => {
    const [failure] = (await runScript(host, lines, { identity })).failures;
    if (failure)
      throw new HostError(`The account ${account} could not be set up. ${lines[failure.line - 1]}: ${failure.message}`);
  };
  const job = shipped('REPORTS.txt').map((line) => line.replace(`.${TUTORIAL_ACCOUNT},`, `.${account},`));
  await runAs(host, identity, (process) =>
    Promise.all([
      store(process, 'TOYDBSC', shipped('TOYDBSC.txt')),
      store(process, 'BRWDICSC', shipped('BRWDICSC.txt')),
      store(process, 'REPORTS', job),
      ...SOLUTIONS.map((name) => store(process, `${name}.BRWSPEC`, shipped(`${name}.yaml`), SPECIFICATION)),
    ]),
  );
  await type(BUILD_DATABASE);
  await runAs(host, identity, loadRows);
  await type(printSolutions(job));
}
