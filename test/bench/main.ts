// `npm run bench`: runs the benchmarks, and prints their figures as Markdown for docs/performance.md.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { BENCHMARKS, type Settings } from './tables.ts';

const MOST_SCALE = 2;

function scaleOf(text: string) {
  if (Number(text) > 0 && Number(text) <= MOST_SCALE) return Number(text);
  throw new InvalidArgumentError(`Give a number above 0 and up to ${MOST_SCALE}, such as 0.1.`);
}

function roundsOf(text: string) {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 99.');
}

const sqliteVersion = () => spawnSync('sqlite3', ['--version'], { encoding: 'utf8' }).stdout?.split(' ')[0];

function machine(sqlite: string | undefined) {
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GB`;
  const parts = [`${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`, memory, `${type()} ${process.arch}`];
  const programs = [`Node ${process.versions.node}`, ...(sqlite ? [`sqlite3 ${sqlite}`] : [])];
  return `${[...parts, ...programs].join(', ')}. Load average at the start: ${loadavg()[0].toFixed(1)}.`;
}

function markdown([headings, ...rows]: string[][]) {
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

async function run(names: string[], settings: Settings) {
  // With this, every start of Node reads the certificates first, which would flatter our ratio to `node -e 0`.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const sqlite = sqliteVersion();
  console.log(machine(sqlite));
  if (settings.scale !== 1)
    console.log(`\nThe scale is ${settings.scale}, so the figures are not those of the manual.`);
  for (const name of names.length > 0 ? names : Object.keys(BENCHMARKS)) {
    const { title, needsSqlite, tables } = BENCHMARKS[name];
    const start = performance.now();
    console.log(`\n### ${title}\n`);
    try {
      if (needsSqlite && !sqlite) throw new Error('It needs the sqlite3 command, which is not on the PATH.');
      console.log((await tables(settings)).map(markdown).join('\n\n'));
      console.error(`\n(${name} took ${Math.round((performance.now() - start) / 1000)} s)`);
    } catch (error) {
      console.log(`Not measured. ${error.message}`);
      process.exitCode = 1;
    }
  }
}

await new Command('npm run bench --')
  .description('Measures hp3000-lab beside its peers. The exit status is 1 if something could not be measured.')
  .addArgument(new Argument('[names...]', 'the benchmarks to run (default: all)').choices(Object.keys(BENCHMARKS)))
  .option('--scale <factor>', 'multiplies the rows, users and screens; 0.05 is a quick try', scaleOf, 1)
  .option(
    '--rounds <count>',
    'how often each report and load is timed; the full-sized report, three times as often',
    roundsOf,
    5,
  )
  .showHelpAfterError('(add --help to see the usage)')
  .action(run)
  .parseAsync();
