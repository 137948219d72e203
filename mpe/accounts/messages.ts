// The messages of the commands for accounts, groups and users. Those with a number are HP's.
import { cierr, fserr, HostError, own } from '../../base/index.ts';

/** HP's text says what happened, and the line of ours above it says where. */
export const about = (place: string, error: HostError): HostError => error.with({ cause: new HostError(place) });

const MISSING = { group: 908, account: 909, user: 910 };
type Kind = keyof typeof MISSING;

export const accountErrors = {
  missing: (kind: Kind) => cierr(MISSING[kind], `NON-EXISTENT ${kind.toUpperCase()}.`),
  duplicate: (kind: Kind, name: string) => own(`The ${kind} ${name} already exists.`),
  tooMany: (kind: Kind, limit: number) =>
    own(`There may be ${limit} ${kind}s${kind === 'account' ? '' : ' in an account'}.`),
  noMatch: (kind: Kind) => own(`No ${kind} that you may see has such a name.`),
  essential: (kind: Kind, name: string) => own(`The system needs the ${kind} ${name}.`),
  inUse: (kind: Kind, name: string, by: string) => own(`The ${kind} ${name} is in use by ${by}, so it was not purged.`),
  fileOpen: (name: string) => own(`The file ${name} is open, so nothing was purged.`),
  mustKeep: (name: string, capability: string) => own(`${name} cannot lose ${capability} capability.`),
  beyondAccount: (capabilities: readonly string[], account: string) =>
    own(`The account ${account} lacks ${capabilities.join(',')}, so that was not granted.`),
  outranked: (name: string) => own(`Only a system manager may change ${name}, who has SM capability.`),
  amImposed: () => own('Every account has AM capability, so it was added.'),
  grantsSm: () => own('Only a system manager may grant SM capability.'),
  needsIaOrBa: () => own('Without IA or BA capability nobody could log on.'),
  homeMissing: (name: string) => own(`The home group ${name} does not exist yet.`),
  aboveAccount: (keyword: string, limit: number) => own(`${keyword} may not exceed the account's limit of ${limit}.`),
  belowUse: (sectors: number) => own(`FILES may not be less than the ${sectors} sectors now in use.`),
  noHome: () => own('You have no home group, so name a group.'),
  wrongPassword: () => cierr(1441, 'INCORRECT PASSWORD.'),
  missingPassword: () => cierr(1444, 'MISSING PASSWORD.'),
  passwordsDiffer: () => own('The two passwords differ, so nothing was changed.'),
  hashedPasswords: () => own('Passwords are stored only as hashes, so they cannot be shown.'),
  outOfTime: (kind: Kind, name: string, what: string) => own(`The ${kind} ${name} has used up its ${what} time.`),
};

export const spaceErrors = {
  groupFull: (name: string, sectors: number) =>
    about(`Group ${name} may hold ${sectors} sectors.`, fserr(61, 'OUT OF GROUP DISC SPACE')),
  accountFull: (name: string, sectors: number) =>
    about(`Account ${name} may hold ${sectors} sectors.`, fserr(62, 'OUT OF ACCOUNT DISC SPACE')),
};
