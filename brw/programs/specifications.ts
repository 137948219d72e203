// The programs that work on specification files: BRWCOMP, BRWLIST and BRWCOPY.

import { DiscOutput, FILE_CODES, fullName, openDiscFile, type Process, writeLines } from '../../mpe/index.ts';
import {
  compileFile,
  inCompilerThread,
  listedName,
  notices,
  passwordNote,
  programErrors,
  readArguments,
  readSource,
  runBatch,
  textFile,
  textOf,
} from '../reports/index.ts';

export function brwcomp(process: Process): Promise<void> {
  return runBatch(process, 'BRWCOMP', async (listing) => {
    const prompts = ['Specification file', 'Execution file', 'Selection set?'];
    const [source = '', target = '', selectionSet = ''] = await readArguments(process, prompts);
    const specification = await openDiscFile(process, source, 'R', { literal: true });
    const execution = process.files.name(process.files.equations.resolve(target, false).actual);
    const result = await compileFile(process, { specification, selectionSet, execution });
    await listing.print(['', '', ...result.listing]);
    listing.errors += result.errors;
    listing.warnings += result.warnings;
  });
}

export function brwlist(process: Process): Promise<void> {
  return runBatch(process, 'BRWLIST', async (listing) => {
    const [name = ''] = await readArguments(process, ['Specification file']);
    const file = await openDiscFile(process, name, 'R', { literal: true });
    const lines = await readSource(fullName(file.label), async () =>
      inCompilerThread(process, 'listSpecification', await textOf(process, file)),
    );
    await listing.print([`Specification File: ${listedName(file.label)}`, '', ...lines]);
  });
}

export function brwcopy(process: Process): Promise<void> {
  return runBatch(process, 'BRWCOPY', async (listing) => {
    const [from = '', to = '', option = ''] = await readArguments(process, ['From file', 'To file', 'FREEZE?']);
    const freeze = option.toUpperCase() === 'FREEZE';
    if (option && !freeze) throw programErrors.notFreeze(option);
    const file = await openDiscFile(process, from, 'R', { literal: true });
    const text = await textOf(process, file);
    const lines = await readSource(fullName(file.label), () => inCompilerThread(process, 'findPasswords', text));
    const copy = process.files.name(process.files.equations.resolve(to, false).actual);
    const attributes = textFile(freeze ? FILE_CODES.RSPCF : FILE_CODES.RSPEC);
    const output = await DiscOutput.open(process.files, copy, { attributes, existing: 'refuse' });
    await writeLines(output, text.split('\n'));
    await listing.print([
      notices.copied(listedName(file.label), listedName(copy), freeze),
      ...passwordNote(lines, 'this copy'),
    ]);
  });
}
