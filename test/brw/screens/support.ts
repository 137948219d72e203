// The whole system with the tutorial installed, and people at its terminals.

import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { readSpecification } from '../../../brw/spec/read.ts';
import { textAttributes } from '../../../mpe/files/label.ts';
import type { Host } from '../../../mpe/host/host.ts';
import { DiscOutput, writeLines } from '../../../mpe/io/disc-output.ts';
import { jobTable } from '../../../mpe/jobs/table.ts';
import { attachTerminal } from '../../../mpe/jobs/terminal.ts';
import { readPages } from '../../../mpe/spool/pages.ts';
import { spooler } from '../../../mpe/spool/spooler.ts';
import { filesOf, readText, scratchFolder } from '../../support/host.ts';
import { fullHost } from '../../support/system.ts';
import { Typist } from '../../support/typist.ts';

const STUDENT = 'MGR.ITF3000,BRWSPEC';

let installed: [path: string, bytes: Buffer][] | undefined;

/** A new system. Installing the tutorial is the slow part, so that is done once and its data folder copied. */
export async function tutorialHost() {
  if (!installed) {
    const first = scratchFolder();
    await (await fullHost(first)).close();
    const paths = readdirSync(first, { recursive: true }).filter((path) => statSync(join(first, path)).isFile());
    installed = paths.map((path) => [path, readFileSync(join(first, path))]);
  }
  const data = scratchFolder();
  for (const [path, bytes] of installed) {
    mkdirSync(dirname(join(data, path)), { recursive: true });
    writeFileSync(join(data, path), bytes);
  }
  const host = await fullHost(data);
  jobTable(host).queue.serve();
  return host;
}

/** A terminal at the logon prompt. */
export async function terminalOn(host: Host) {
  const user: Typist = new Typist({ send: (bytes) => line.receive(bytes), onBreak: () => line.break() });
  const line = attachTerminal(host, { send: (bytes) => user.write(bytes), hangUp() {} });
  onTestFinished(() => line.disconnect());
  await user.idle();
  return Object.assign(user, { line });
}

/** A terminal that has logged on and typed `command`. */
export async function running(command = 'BRW', host?: Host, logon = STUDENT) {
  const system = host ?? (await tutorialHost());
  const user = await terminalOn(system);
  await user.command(`HELLO ${logon}`);
  await user.command(command);
  return Object.assign(user, { host: system });
}

/** On Define Report, with a new report of this name: a copy of `original`, or empty. */
export async function editing(original = '', name = 'WORK', host?: Host) {
  const user = await running('BRW', host);
  user.fill('Report', name);
  await user.choose('Add Report');
  await user.answer(original);
  user.sees('Report created');
  return user;
}

export function jobsDone(host: Host) {
  return expect
    .poll(
      () =>
        jobTable(host)
          .list()
          .filter(({ kind }) => kind === 'job').length,
      { interval: 5 },
    )
    .toBe(0);
}

function labelOf(host: Host, name: string) {
  const files = filesOf(host, STUDENT);
  return files.find(files.name(name))?.label;
}

export const exists = (host: Host, name: string) => labelOf(host, name) !== undefined;
export const textOf = (host: Host, name = 'WORK') => readText(filesOf(host), labelOf(host, name)).join('\n');
export const stored = (host: Host, name = 'WORK') => readSpecification(textOf(host, name)).specification;

/** Saves a plain text file, as an editor would. */
export async function save(host: Host, name: string, text: string) {
  const files = filesOf(host, STUDENT, ['SF', 'AM']);
  const lines = text.split('\n');
  const options = { attributes: textAttributes(lines), existing: 'replace' } as const;
  await writeLines(await DiscOutput.open(files, files.name(name), options), lines);
}

async function printed(host: Host, file) {
  const pages: string[] = [];
  for await (const { lines } of readPages(host.disc, file)) pages.push(lines.join('\n'));
  return pages.join('\n\f');
}

export const printFile = (host: Host, name: string) => printed(host, { label: labelOf(host, name) });

/** The printouts in the account's tray, oldest first. */
export function tray(host: Host) {
  const files = spooler(host).tray(filesOf(host, STUDENT, ['AM']).identity);
  return Promise.all(files.map(async (file) => ({ ...file, text: await printed(host, file) })));
}
