import { fserr, HostError } from '../../base/index.ts';
import { about } from '../accounts/index.ts';

/** The FSERR of a file that another has open. */
export const IN_USE = 90;

export const fileErrors = {
  endOfFile: (name: string, limit: number) => about(`${name} is full at ${limit} records.`, fserr(0, 'END OF FILE')),
  noAccount: (name: string) => about(`There is no account ${name}.`, fserr(50, 'NONEXISTENT ACCOUNT')),
  noGroup: (name: string) => about(`There is no group ${name}.`, fserr(51, 'NONEXISTENT GROUP')),
  noPermanent: (name: string) => about(`There is no file ${name}.`, fserr(52, 'NONEXISTENT PERMANENT FILE')),
  noTemporary: (name: string) => about(`There is no temporary file ${name}.`, fserr(53, 'NONEXISTENT TEMPORARY FILE')),
  badName: (text: string) =>
    about(
      `"${text}" is not FILE[/LOCKWORD][.GROUP[.ACCOUNT]], each part 1 to 8 letters or digits with a letter first.`,
      fserr(54, 'INVALID FILE REFERENCE'),
    ),
  inUse: (name: string, holder: string) =>
    about(`${name} is in use by ${holder}.`, fserr(IN_USE, 'EXCLUSIVE VIOLATION: FILE BEING ACCESSED')),
  lockword: (name: string) => about(`The lockword of ${name} is missing or wrong.`, fserr(92, 'LOCKWORD VIOLATION')),
  security: (action: string, name: string) => about(`You may not ${action} ${name}.`, fserr(93, 'SECURITY VIOLATION')),
  notCreator: (name: string) => about(`Another user created ${name}.`, fserr(94, 'USER IS NOT CREATOR')),
  duplicatePermanent: (name: string) => about(`${name} already exists.`, fserr(100, 'DUPLICATE PERMANENT FILE NAME')),
  duplicateTemporary: (name: string) => about(`${name} already exists.`, fserr(101, 'DUPLICATE TEMPORARY FILE NAME')),
  changedMeanwhile: (name: string) => new HostError(`${name} was changed by another job or session while it was open.`),
  privileged: (name: string) => new HostError(`${name} is a privileged file of a database: use DBUTIL or QUERY.`),
  otherLayout: (name: string) => new HostError(`These records cannot be added to ${name}, which has another layout.`),
  noEquation: (name: string) => new HostError(`There is no file equation for *${name}.`),
  noPdf: (name: string) => new HostError(`${name} could not be made into a PDF. A page may hold too much; try text.`),
  noPages: (name: string) => new HostError(`${name} is a KSAM file, which has no pages. Get or print it as text.`),
  circularEquation: (name: string) => new HostError(`The file equation for ${name} leads back to itself.`),
  notReadable: (name: string) => new HostError(`${name} cannot be read from.`),
  notWritable: (name: string) => new HostError(`${name} cannot be written to.`),
  notOnDisc: (name: string) => new HostError(`${name} is not a disc file.`),
  notFixed: (name: string) => new HostError(`${name} does not have fixed-length records.`),
  notText: (name: string) => new HostError(`${name} is a binary file, not text.`),
  onlyBinary: (name: string) => new HostError(`${name} is a binary file, so it comes out only in the binary format.`),
  tooLarge: (name: string, bytes: number) =>
    new HostError(`${name} is too large to be read whole: the limit is ${bytes} bytes.`),
  tooManyLines: (name: string, lines: number) =>
    new HostError(`${name} is too large to be read whole: the limit is ${lines} lines.`),
  tooManyFiles: (account: string, limit: number) => new HostError(`Account ${account} may have ${limit} files.`),
  tooManyTemporary: (limit: number) => new HostError(`A job or session may have ${limit} temporary files.`),
  recordTooLong: (name: string, record: number, length: number, limit: number) =>
    new HostError(`Line ${record} has ${length} bytes, but a record of ${name} holds ${limit}.`),
  notRoman8: (name: string, record: number, character: string) =>
    new HostError(`Line ${record} for ${name} holds "${character}", which Roman-8 lacks.`),
};
