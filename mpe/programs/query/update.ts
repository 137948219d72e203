// ADD, REPLACE and DELETE. A REPLACE or DELETE is one transaction, so it changes all its entries or none.

import { isTextType } from '../../../records/index.ts';
import { ImageError, imageErrors, mayAddIn, mayUpdateIn, type SetInfo } from '../../image/index.ts';
import { allItems, type Item, itemIn, readItemName } from './items.ts';
import { queryErrors as errors, queryTexts as texts } from './messages.ts';
import { Selection } from './selection.ts';
import type { Session } from './session.ts';
import { unquoted, Words } from './words.ts';

const STOP = '//';
const HAS_DETAILS = 44;

/** Refuses before anything is asked for. */
function checkWritable({ database }: Session, set: SetInfo, command: string): void {
  if (!mayAddIn(database.mode)) throw imageErrors.wrongMode(command, database.mode, '1, 3 or 4');
  if (set.kind === 'automatic') throw imageErrors.automatic(set.name);
  if (!set.writable) throw imageErrors.notWritable(set.name, database.userClass);
}

export async function add(session: Session, words: Words): Promise<void> {
  words.take(',');
  const set = session.set(words.name('a set'));
  words.end();
  checkWritable(session, set, 'ADD');
  const items = allItems(set);
  for (let entry = await askEntry(session, set, items); entry; entry = await askEntry(session, set, items)) {
    const complete = entry;
    await session.dialogue.forgiving(() => session.locking(set, () => session.database.dbput(set.name, complete)));
    await session.process.print('');
  }
}

/** Undefined when there are no more. */
async function askEntry(session: Session, set: SetInfo, items: readonly Item[]): Promise<Buffer | undefined> {
  const { dialogue, process } = session;
  const entry = Buffer.alloc(set.entryBytes);
  for (let at = 0; at < items.length; ) {
    const item = items[at] as Item;
    const prompt = `${texts.itemIs(item.title)}>>`;
    const answer = at === 0 ? await dialogue.optionalAnswer(prompt) : await dialogue.answer(prompt);
    if (answer === undefined || answer.trim() === STOP) {
      if (at > 0) await process.print(texts.notAdded);
      return undefined;
    }
    if (await dialogue.forgiving(() => storeAnswer(item, answer, entry))) at++;
  }
  return entry;
}

function storeAnswer(item: Item, answer: string, entry: Buffer): true {
  const skipped = answer.trim() === '';
  if (skipped && item.field.key) throw errors.keyNeeded(item.title);
  item.store(skipped && !isTextType(item.type) ? '0' : unquoted(answer), entry);
  return true;
}

/** Mode 2 has no transactions, so there each entry is changed by itself. */
function atomically(session: Session, set: SetInfo, change: () => Promise<void>): Promise<void> {
  const { database } = session;
  if (!mayAddIn(database.mode)) return change();
  return session.locking(set, async () => {
    await database.dbxbegin();
    try {
      await change();
      await database.dbxend();
    } catch (error) {
      database.dbxundo();
      throw error;
    }
  });
}

export async function replace(session: Session, words: Words): Promise<void> {
  const { database, selection, dialogue } = session;
  const { set } = selection;
  const values = Buffer.alloc(set.entryBytes);
  const items: Item[] = [];
  words.take(',');
  await dialogue.statements(words.rest, (statement) => {
    const assignment = new Words(statement);
    const item = itemIn(session, set, readItemName(assignment));
    assignment.expect('=');
    const value = assignment.quoted() ?? assignment.take(/[+-]?[\d.]+/y) ?? assignment.refuse('a value in quotes');
    assignment.end();
    item.store(value, values);
    items.push(item);
    return false;
  });
  if (!mayUpdateIn(database.mode)) throw imageErrors.wrongMode('REPLACE', database.mode, '1 to 4');
  if (items.length === 0) throw errors.expected('item="value"', 'END');

  const fields = items.map(({ field }) => field.name);
  let replaced = 0;
  await atomically(session, set, async () => {
    for (const { entry } of selection) {
      for (const { offset, type } of items) values.copy(entry, offset, offset, offset + type.bytes);
      await database.dbupdate(set.name, entry, fields);
      replaced++;
      await dialogue.pace();
    }
  });
  await session.process.print(texts.replaced(replaced, selection.length));
}

async function confirmed(session: Session): Promise<boolean> {
  session.dialogue.confirmationSkipped = session.dialogue.inJob;
  if (session.dialogue.inJob) return true;
  await session.process.print(texts.confirmDelete);
  const answer = await session.dialogue.answer('>>');
  if (!/^(Y|YES|N|NO)$/i.test(answer)) throw errors.notAChoice(answer, ['YES', 'NO']);
  return /^Y/i.test(answer);
}

export async function deleteEntries(session: Session, words: Words): Promise<void> {
  words.end();
  const { database, selection, dialogue } = session;
  checkWritable(session, selection.set, 'DELETE');
  if (!(await confirmed(session))) return;
  let deleted = 0;
  let kept = 0;
  await atomically(session, selection.set, async () => {
    for (const _ of selection) {
      try {
        await database.dbdelete(selection.set.name);
        deleted++;
      } catch (error) {
        if (!(error instanceof ImageError) || error.condition !== HAS_DETAILS) throw error;
        kept++;
      }
      await dialogue.pace();
    }
  });
  // A deleted detail's record number will soon be another entry's.
  if (selection.set.kind === 'detail')
    session.select(new Selection(database, selection.set, session.process.logon.memory));
  if (kept > 0) throw errors.notAllDeleted(kept, texts.deleted(deleted, selection.length));
  await session.process.print(texts.deleted(deleted, selection.length));
}

export function update(session: Session, words: Words): Promise<void> {
  const word = words.expect(/(ADD?|REPL(ACE)?|DEL(ETE)?|[ARD])\b/iy, 'ADD, REPLACE or DELETE');
  return (word.startsWith('A') ? add : word.startsWith('R') ? replace : deleteEntries)(session, words);
}
