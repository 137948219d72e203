// FINFO: what a file's label says.

import { posix } from 'node:path';
import { HostError } from '../../../base/index.ts';
import { ACCOUNTS, GROUPS, sectorsOf } from '../../accounts/index.ts';
import type { DiscFile } from '../../files/index.ts';
import { codeName, fileOptions, fullName, isPath, nameAtPath, recordLimit, recordSize } from '../../files/index.ts';
import { dateDigits, formatDate, formatTime, timeDigits } from '../../host/index.ts';
import type { Process, Value } from '../../process/index.ts';
import { syntaxErrors } from '../syntax/index.ts';
import type { CiFunction } from './call.ts';
import { expressionErrors } from './messages.ts';

type Item = readonly [number: number | undefined, names: string, read: (file: DiscFile, process: Process) => Value];

// Unverified: FINFO's item numbers -6, -8, 19, 24 and -24, and all but the first name of each item, are from memory.
const ITEMS: readonly Item[] = [
  [0, 'EXISTS,EXIST', () => true],
  [1, 'FULLFNAME,FULL FILENAME,FULLY QUALIFIED FILENAME', ({ label }) => fullName(label)],
  [-1, 'FNAME,FILENAME ONLY', ({ label }) => label.file],
  [2, 'GROUP,GROUPNAME', ({ label }) => label.group],
  [3, 'ACCOUNT,ACCT,ACCOUNTNAME', ({ label }) => label.account],
  [4, 'CREATOR,OWNER', ({ label }) => label.creator],
  [6, 'CREATED,CREATION DATE,FMTCREATED', ({ label }) => formatDate(new Date(label.created))],
  [-6, 'INTCREATED,CREATION DATE INTEGER', ({ label }) => Number(dateDigits(new Date(label.created)))],
  [8, 'MODIFIED,LAST MOD DATE,MODDATE,FMTMODDATE', ({ label }) => formatDate(new Date(label.modified))],
  [-8, 'INTMODDATE,LAST MOD DATE INTEGER', ({ label }) => Number(dateDigits(new Date(label.modified)))],
  [9, 'FMTFCODE,FILE CODE MNEMONIC', ({ label }) => codeName(label)],
  [-9, 'FCODE,FILE CODE,INTFCODE', ({ label }) => label.code],
  [12, 'LIMIT,FILE LIMIT,FLIMIT', ({ label }) => recordLimit(label)],
  [13, 'FMTFOPT,FORMATTED FOPTIONS', ({ label }) => fileOptions(label).join(', ')],
  [14, 'RECSIZE,RECORD SIZE', ({ label }) => recordSize(label)],
  [19, 'EOF,END OF FILE', ({ label }) => label.eof],
  [24, 'MODTIME,LAST MOD TIME,FMTMODTIME', ({ label }) => formatTime(new Date(label.modified))],
  [-24, 'INTMODTIME,LAST MOD TIME INTEGER', ({ label }) => Number(timeDigits(new Date(label.modified)))],
  [undefined, 'SECTORS,NUM SECTORS', ({ label }, { host }) => sectorsOf(host.disc, label)],
  [undefined, 'TEMP,ISTEMP,TEMPORARY', ({ domain }) => domain === 'temporary'],
];

function lookUp({ files }: Process, name: string): DiscFile {
  const { actual, domain } = files.equations.resolve(name, false);
  const only = domain === 'OLD' ? 'permanent' : domain === 'OLDTEMP' ? 'temporary' : undefined;
  return files.existing(files.name(actual), only);
}

/** Whether a whole path is the root, an account or a group. */
function isDirectory({ host: { disc } }: Process, path: string): boolean {
  const [, account, group, file] = path.split('/');
  if (!account || file) return !account;
  return (group ? disc.row(GROUPS, `${group}.${account}`) : disc.row(ACCOUNTS, account)) !== undefined;
}

const itemList = ITEMS.map(([number, names]) => [names.split(',')[0], number].join(' ').trim()).join(', ');

export const FINFO: CiFunction = {
  name: 'FINFO',
  parameters: 'file,item',
  summary:
    'A fact about a file; only EXISTS may be asked of a missing one. ' +
    'The file may be a path such as "!HPCWD/NOTES", and EXISTS knows the paths of groups and accounts too. ' +
    `The item is a name or its number: ${itemList}.`,
  example: ['FINFO("NOSUCH", "EXISTS")', 'FALSE'],
  run(call) {
    const { account, group } = call.process.logon.identity;
    const given = call.string(0).trim();
    const path = isPath(given) ? posix.resolve('/', account, group, given) : undefined;
    const wanted = call.value(1);
    const typed = String(wanted).trim().toUpperCase();
    const item = ITEMS.find(([number, names]) => number === wanted || names.split(',').includes(typed));
    if (!item) throw expressionErrors.unknownItem('FINFO', typed);
    if (path && item[0] === 0 && isDirectory(call.process, path)) return true;
    try {
      if (path && !nameAtPath(path)) throw syntaxErrors.posixName();
      return item[2](lookUp(call.process, path ?? given), call.process);
    } catch (error) {
      if (item[0] === 0 && error instanceof HostError) return false;
      throw error;
    }
  },
};
