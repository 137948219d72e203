// File equations. Commands Reference (32650-90864).
import type { Command, Field, ValueType } from '../ci/index.ts';
import {
  at,
  choice,
  command,
  fileName,
  findOutside,
  flag,
  hidePasswords,
  integer,
  keyword,
  leading,
  needed,
  oneOf,
  onlyGiven,
  optional,
  pointingAt,
  required,
  sequence,
  slice,
  split,
  syntaxErrors,
  text,
} from '../ci/index.ts';
import type { Equation, FileSystem } from '../files/index.ts';
import { MAX_COPIES, printerNamed } from '../spool/index.ts';
import { ATTRIBUTE_KEYWORDS, ATTRIBUTE_SYNTAX, attributesFrom } from './attributes.ts';
import { LIST_FILE, sendListing } from './listing.ts';
import { commandErrors } from './messages.ts';

const MAX_EQUATIONS = 1000;
const SYSTEM_FILES = ['$NULL', '$STDIN', '$STDINX', '$STDLIST', '$NEWPASS', '$OLDPASS'];

const formalName: ValueType<string> = (field) => {
  if (!/^[a-z][a-z\d]{0,7}(\.[a-z][a-z\d]{0,7}){0,2}$/i.test(field.text)) throw syntaxErrors.expectedName();
  return field.text.toUpperCase();
};

/** `formal[=actual][,domain]` */
function designators(field: Field): { formal: string; actual?: Field; domain?: Equation['domain'] } {
  const [names = field, domain, extra] = split(field, ',');
  if (extra) throw at(extra, syntaxErrors.tooManyParameters());
  const equals = findOutside(names.text, '=');
  return {
    formal: formalName(slice(names, 0, equals < 0 ? undefined : equals)),
    actual: equals < 0 ? undefined : slice(names, equals + 1),
    domain: domain && pointingAt(domain, () => oneOf('NEW', 'OLD', 'OLDTEMP')(domain)),
  };
}

function actualName(field: Field, files: FileSystem): string {
  const actual = fileName(field);
  if (actual.startsWith('$')) oneOf(...SYSTEM_FILES)(field);
  else if (actual.startsWith('*')) files.equations.resolve(actual, false);
  else files.name(actual);
  return actual;
}

const device: ValueType<string> = ({ text }) => (/^DISC$/i.test(text) ? 'DISC' : printerNamed(text));

const BUFFERING = 'No effect: the host does its own buffering, and always transfers whole records.';
const LOCKING = 'No effect: each writer has the file locked until it closes it.';
const POSITIONING = 'No effect: each reader has its own place in the file, and writers add to its end in turn.';

/** Keywords that tune how a program of one's own uses a file. Real jobs are full of them. */
const TUNING = {
  buf: keyword(integer(0, 16), BUFFERING),
  nobuf: flag(BUFFERING),
  mr: flag(BUFFERING),
  nomr: flag(BUFFERING),
  wait: flag(BUFFERING),
  lock: flag(LOCKING),
  nolock: flag(LOCKING),
  multi: flag(POSITIONING),
  gmulti: flag(POSITIONING),
  nomulti: flag(POSITIONING),
};

export const EQUATION_COMMANDS: readonly Command[] = [
  command({
    name: 'FILE',
    summary: 'Redirects a name that a program will open, or overrides its attributes.',
    syntax:
      `FILE formal[=actual][,NEW|,OLD|,OLDTEMP][;DEV=device[,priority[,copies]]]\n` +
      `  ${ATTRIBUTE_SYNTAX}[;ACC=APPEND][;SAVE|;TEMP|;DEL][;EXC|;SEMI|;SHR][;SPSAVE|;PRIVATE]`,
    operation:
      'It makes no file. Programs obey the equation when they open the formal name; commands obey it when the name ' +
      'is written *formal. It lasts until RESET, another FILE for the name, or logoff. The actual name may be ' +
      '*another equation, $NULL, $STDIN, $STDINX, $STDLIST, $NEWPASS or $OLDPASS. NEW and the attributes shape a file ' +
      'that is written anew, and have no effect on one that is read.',
    example: 'FILE PRN;DEV=LP,8,2\nLISTF @,2;*PRN',
    unsupported: ['ENV', 'FORMS', 'FORMID', 'LABEL', 'DEN', 'RIO', 'NOWAIT', 'COPY', 'LANG', 'ULABEL', 'SPOOL'],
    params: {
      names: needed(
        leading(designators, 'The formal name, the actual one, and whether that is new, old or old and temporary.'),
      ),
      dev: keyword(
        sequence(device, integer(1, 13), integer(1, MAX_COPIES)),
        'DISC, or LP for a spool file with its priority and copies.',
      ),
      ...ATTRIBUTE_KEYWORDS,
      acc: keyword(
        oneOf('IN', 'OUT', 'INOUT', 'UPDATE', 'APPEND', 'OUTKEEP'),
        'APPEND and OUTKEEP add to the file, IN refuses to write it, and the others let it be written from its start.',
      ),
      save: flag('A new file is permanent, and an OLDTEMP one is saved after use.'),
      temp: flag('A new file is temporary.'),
      del: flag('The file is purged after use.'),
      exc: flag('Nobody else may open the file while the command or program runs. It takes lock access.'),
      semi: flag('Others may only read it. It takes lock access.'),
      ear: flag('The same as SEMI.'),
      shr: flag('A writer waits up to 30 seconds for its turn, where it would fail because another is writing.'),
      spsave: flag('The spool file is kept after it has printed.'),
      private: flag('The spool file cannot be read as a file, and only its owner finds it in the tray.'),
      ...TUNING,
    },
    async run(args, process, ci) {
      const { files } = process;
      const { names, dev: [deviceName, priority, copies] = [], acc } = args;
      const { formal, actual, domain } = names;
      const sharing = choice(args, 'exc', 'semi', 'ear', 'shr');
      const spooling = choice(args, 'spsave', 'private');
      const { byName } = files.equations;
      if (byName.size >= MAX_EQUATIONS && !byName.has(formal)) throw commandErrors.tooManyEquations(MAX_EQUATIONS);
      const equation: Equation = {
        actual: actual && pointingAt(actual, () => actualName(actual, files)),
        disposition: choice(args, 'save', 'temp', 'del'),
        sharing: sharing === 'EAR' ? 'SEMI' : sharing,
        spsave: spooling && spooling === 'SPSAVE',
        private: spooling && spooling === 'PRIVATE',
        append: acc && (acc === 'APPEND' || acc === 'OUTKEEP'),
        readOnly: acc && acc === 'IN',
        attributes: await attributesFrom(args, process),
        ...{ domain, device: deviceName, priority, copies },
      };
      const shown = hidePasswords(ci.text).toUpperCase().replace(/\s/g, '').replace('FILE', 'FILE ');
      // What an equation leaves unsaid must not hide what the one that it refers to says.
      byName.set(formal, { ...onlyGiven(equation), text: shown });
    },
  }),
  command({
    name: 'RESET',
    summary: 'Cancels file equations.',
    syntax: 'RESET formal|@',
    operation: 'A name that has no equation is only a warning.',
    example: 'FILE PRN;DEV=LP\nRESET PRN',
    params: { formal: required(text, 'The formal name, or @ for all.') },
    async run({ formal }, { files }, ci) {
      const { byName } = files.equations;
      if (formal === '@') byName.clear();
      else if (!byName.delete(formal.toUpperCase())) await ci.warn(commandErrors.noEquation(formal.toUpperCase()));
    },
  }),
  command({
    name: 'LISTEQ',
    summary: 'Shows the file equations.',
    syntax: 'LISTEQ [listfile]',
    operation: 'Lockwords are not shown.',
    example: 'LISTEQ',
    params: { listfile: optional(fileName, LIST_FILE) },
    run({ listfile }, process) {
      const equations = [...process.files.equations.byName.values()].map((equation) => equation.text);
      return sendListing(process, listfile, ['', 'FILE EQUATIONS', '', ...equations, '']);
    },
  }),
];
