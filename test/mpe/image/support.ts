// A user of IMAGE's programs and intrinsics on a bare host.

import { expect } from 'vitest';
import { HostError } from '../../../base/error.ts';
import { textAttributes } from '../../../mpe/files/label.ts';
import { checkDatabase } from '../../../mpe/image/check.ts';
import { DiscOutput, writeLines } from '../../../mpe/io/disc-output.ts';
import { programsOf } from '../../../mpe/process/extension.ts';
import { Logon } from '../../../mpe/process/logon.ts';
import { Process } from '../../../mpe/process/process.ts';
import { textReader, textWriter } from '../../../records/text.ts';

/** `run` types lines at a program, and gives the transcript, the errors it carried on from and the one it ended with. */
export function userOf(host, who = 'ADA.CLASS,LAB', capabilities = ['SF']) {
  const [user, account, group] = who.split(/[.,]/);
  const identity = { user, account, group, home: group, capabilities };
  const logon = new Logon(host, { kind: 'session', number: 1, identity, tty: undefined });
  const { files } = logon;

  async function run(program, lines = [], { kind = 'script', ...options } = {}) {
    const input = [...lines];
    const result = { text: '', complaints: [], error: undefined, unread: input };
    const tty = {
      kind,
      async write(text) {
        result.text += text;
      },
      read: async ({ prompt = '', hidden }) => {
        if (input.length === 0) return { kind: 'end' };
        result.text += `${prompt}${hidden ? '' : input[0]}\n`;
        return { kind: 'text', text: input.shift() };
      },
      setMode() {},
      onBreak: () => () => {},
    };
    logon.onComplaint = (error) => result.complaints.push(error.message);
    try {
      await new Process(logon, { tty, ...options }).run(programsOf(host).find(({ name }) => name === program).run);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      result.error = error.message;
    }
    return result;
  }

  async function create(schema) {
    expect((await run('DBSCHEMA', schema.split('\n'))).error).toBeUndefined();
    expect((await run('DBUTIL', [/BASE (\w+)/.exec(schema)[1]], { entry: 'CREATE' })).error).toBeUndefined();
  }

  async function write(name, lines) {
    const options = { attributes: textAttributes(lines), existing: 'replace' };
    await writeLines(await DiscOutput.open(files, files.name(name), options), lines);
  }

  const equate = (formal, actual) => files.equations.byName.set(formal, { actual, text: '' });
  const check = (name) => checkDatabase(host.disc, files.find(files.name(name)).label);
  const setPassword = (userClass, word) => run('DBUTIL', [`SET SHOP PASSWORD ${userClass}=${word}`]);
  return { files, setPassword, variables: logon.variables, run, create, write, equate, check };
}

export type User = ReturnType<typeof userOf>;

export const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** An entry from the values of its simple items, in order. */
export function entryOf(database, set, ...values) {
  const { entryBytes, fields } = database.sets.find(({ name }) => name === set);
  const entry = Buffer.alloc(entryBytes);
  for (const [at, value] of values.entries()) textWriter(fields[at].type)(String(value), entry, fields[at].offset);
  return entry;
}

export const valuesOf = ({ fields }, bytes, offset = 0) =>
  fields.map((field) => textReader(field.type)(bytes, offset + field.offset)).join(' ');

export const SHOP = `BEGIN DATA BASE SHOP;
PASSWORDS: 10; 20;
ITEMS:
  CUST, X4; NAME, X12; CREDIT, P8 (/20); PART, U6; QTY, J2 (10/10); DAY, K1; MONTHS, 3Z4; WEIGHT, R2;
SETS:
  NAME: CUSTOMERS, MANUAL (0,10/20); ENTRY: CUST(1), NAME, CREDIT, MONTHS; CAPACITY: 7;
  NAME: PARTS, AUTOMATIC/INDEXED;    ENTRY: PART(1);                       CAPACITY: 3;
  NAME: SALES, DETAIL (10/20);       ENTRY: CUST(!CUSTOMERS(DAY)), PART(PARTS), QTY, WEIGHT, DAY; CAPACITY: 8;
END.`;
