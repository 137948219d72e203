// The spooler's messages. All are ours.
import { own } from '../../base/index.ts';

export const spoolErrors = {
  noPrinter: (device: string) => own(`There is no printer ${device}; the printer is LP, LDEV 6.`),
  noFile: (id: string) => own(`There is no spool file ${id}.`),
  badId: () => own('Expected a spool file such as #O34, O34 or 34, a list of them in parentheses, or @.'),
  noneSelected: () => own('No spool file was selected.'),
  notYours: (id: string) => own(`${id} belongs to another user.`),
  inputFile: (id: string) => own(`${id} is the input of a job; use ALTJOB or ABORTJOB on the job.`),
  saved: (id: string) => own(`${id} has printed and is in the state SPSAVE; it can be deleted or printed again.`),
  private: (id: string) => own(`${id} is private: it cannot be saved, copied or printed more than once.`),
  stillOpen: (id: string) => own(`${id} is still being written.`),
  nothingToAlter: () => own('Give DEV, PRI, COPIES, SPSAVE, DEFER, UNDEFER, DELETE, PRINT or SHOW.'),
  tooMany: (account: string, limit: number) =>
    own(`Account ${account} has ${limit} spool files, which is the limit. Delete some with SPOOLF ;DELETE.`),
  tooLarge: (name: string, bytes: number) => own(`The spool file ${name} passed the limit of ${bytes / 2 ** 20} MB.`),
  partLost: (name: string) => own(`Part of the spool file ${name} could not be saved, so none of it will print.`),
  badSelection: (what: string) => own(`Expected ${what} in the selection equation.`),
};
