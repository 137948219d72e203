// Puts TOYDB's rows in, through the IMAGE intrinsics.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { type Database, dbopen, type Process, packagePath, textWriter } from '../mpe/index.ts';

const SETS = ['CUSTOMERS', 'PRODUCTS', 'ORDERS', 'ORDER-DETAILS'];
const EXCLUSIVE = 3;

function entryOf(database: Database, set: string, row: Record<string, string>): Uint8Array {
  const { entryBytes, fields } = database.dbinfo(set);
  const entry = new Uint8Array(entryBytes);
  for (const { name, type, count, offset } of fields) {
    for (let index = 0; index < count; index++) {
      const text = row[count > 1 ? `${name}(${index + 1})` : name] ?? '0';
      const stored = name.endsWith('-DATE') ? text.slice(2).replaceAll('-', '') : text;
      textWriter(type, type.letter === 'P' ? 2 : 0)(stored, entry, offset + index * type.bytes);
    }
  }
  return entry;
}

export async function loadRows(process: Process): Promise<void> {
  const database = await dbopen(process, 'TOYDB', ';', EXCLUSIVE);
  process.defer(() => database.dbclose());
  await database.dbxbegin();
  for (const set of SETS) {
    const csv = readFileSync(packagePath('toydb', 'sources', `${set}.csv`));
    for (const row of parse<Record<string, string>>(csv, { columns: true }))
      await database.dbput(set, entryOf(database, set, row));
  }
  await database.dbxend();
}
