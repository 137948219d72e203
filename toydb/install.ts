// Sets up the tutorial's account by the means that any user has. No printout ships ready-made.

import { readFileSync } from 'node:fs';
import { HostError } from '../base/index.ts';
import { loadCsv } from '../brw/index.ts';
import type { Host, Process } from '../mpe/index.ts';
import {
  DiscOutput,
  identify,
  outsideBytes,
  packagePath,
  runAs,
  runScript,
  textAttributes,
  writeLines,
} from '../mpe/index.ts';
import { PRINT_FILES, SOLUTIONS, SPECIFICATION, shipped, TUTORIAL_ACCOUNT } from './shipped.ts';

const SETS = ['CUSTOMERS', 'PRODUCTS', 'ORDERS', 'ORDER-DETAILS'];

const BUILD_DATABASE = [
  'FILE DBSTEXT=TOYDBSC',
  'RUN DBSCHEMA.PUB.SYS;PARM=1',
  'RUN DBUTIL.PUB.SYS;INFO="CREATE TOYDB"',
  'RUN BRWGEND.PUB.SYS;INFO="BRWDICSC"',
];

async function store(
  { files }: Process,
  name: string,
  lines: string[],
  attributes = textAttributes(lines),
): Promise<void> {
  await writeLines(await DiscOutput.open(files, files.name(name), { attributes, existing: 'refuse' }), lines);
}

/** Puts TOYDB's rows in, as `hp3000 load` does. The dictionary must describe it already. */
async function loadRows(process: Process): Promise<void> {
  for (const name of SETS) {
    const file = outsideBytes(`${name}.csv`, readFileSync(packagePath('toydb', 'sources', `${name}.csv`)));
    await loadCsv(process, { location: 'TOYDB', name }, file);
  }
}

/** The body of REPORTS as a session would type it, printing to disc files in BRWONLNE. */
function printSolutions(job: readonly string[]): string[] {
  const typed = job.slice(1, -1).map((line) => (line === '!EOD' ? ':EOD' : line.replace(/^!/, '')));
  return [...PRINT_FILES.map((name) => `FILE ${name}=${name}.BRWONLNE`), ...typed];
}

/** Fills the account, which `addTutorialAccount` has made. */
export async function furnishAccount(host: Host): Promise<void> {
  const account = TUTORIAL_ACCOUNT;
  const identity = identify(host, { user: 'MGR', account, group: 'PUB' });
  const type = async (lines: string[]): Promise<void> => {
    const [failure] = (await runScript(host, lines, { identity })).failures;
    if (failure)
      throw new HostError(`The account ${account} could not be set up. ${lines[failure.line - 1]}: ${failure.message}`);
  };
  const job = shipped('REPORTS.txt');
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
