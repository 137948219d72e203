import { counted, own } from '../../../base/index.ts';
import { PRODUCT } from '../../host/index.ts';

export const dbutilTexts = {
  banner: `${PRODUCT.name} ${PRODUCT.version}: DBUTIL`,
  askName: 'Database name: ',
  done: (name: string, verb: string) => `Database ${name} has been ${verb}.`,
  changed: (setting: string) => `${setting} has been changed.`,
  help: (name: string, options: string, summary: string) => [
    `${name} database[/maintenance word] ${options}`.trimEnd(),
    `    ${summary}`,
  ],
  helpFoot: ['HELP [command]', 'EXIT'],

  showing: (name: string) => `For database ${name}`,
  maintenanceWord: (present: boolean) => `Maintenance word is ${present ? '' : 'not '}present.`,
  flag: (name: string, on: boolean) => `${name} is ${on ? 'enabled' : 'disabled'}.`,
  released: (released: boolean) => `File security is ${released ? 'released' : 'in force'}.`,
  setting: (name: string, value: string) => `${name} is ${value.toLowerCase()}.`,
  language: (name: string) => `The language is ${name}.`,
  indexed: (sets: readonly string[]) => (sets.length > 0 ? `Indexed: ${sets.join(', ')}.` : 'No master is indexed.'),
  passwords: (classes: readonly string[]) =>
    classes.length > 0 ? `User classes with a password: ${classes.join(', ')}.` : 'No user class has a password.',
  user: (holder: string, mode: number) => `${holder} has it open in mode ${mode}.`,
  noUsers: 'No other users are accessing the database.',
  lock: (set?: string, entries?: string) => `has locked ${set ?? 'the database'}${entries ? ` where ${entries}` : ''}.`,
  noLocks: 'No locks are held.',
  capacityHeading: [
    '',
    '                       No. of %Max    Maximum    Current    Initial',
    'Data Set Name  Type   Entries  Cap   Capacity   Capacity   Capacity  Increment',
  ],
};

export const dbutilErrors = {
  unknownCommand: (word: string) => own(`DBUTIL has no command ${word}. HELP lists those it has.`),
  noName: (command: string) => own(`${command} needs the name of a database.`),
  onlyName: (command: string) => own(`${command} takes only the name of a database.`),
  badOption: (command: string, given: string, known: string) =>
    own(`${command} cannot take "${given}" like that. It takes ${known}.`),
  badWord: () => own('A maintenance word or password has 1 to 8 characters, and no blank, "/", "." or ";".'),
  otherGroup: (name: string) => own(`To change ${name}, log on in its own group.`),
  creatorOnly: (name: string, creator: string) => own(`Only ${creator}, who created ${name}, may do that.`),
  needsWord: (name: string, creator: string) =>
    own(`${name} was created by ${creator}; anyone else needs its maintenance word.`),
  alreadyCreated: (name: string) => own(`Database ${name} already exists. ERASE empties it.`),
  inUse: (name: string, holder: string) => own(`Database ${name} is in use by ${holder}.`),
  gone: (name: string) => own(`Database ${name} has just been purged.`),
  failed: (count: number) => own(`DBUTIL ended with ${counted(count, 'error')}.`),
};
