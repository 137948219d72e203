// What a check says of a student's work. All of it is ours.
import { counted, own } from '../../base/index.ts';

export const checkErrors = {
  checking: () => own('A check is running in this account already. Try again in a moment.'),
  solutionFails: (reason: string) =>
    own(`The lesson's own solution does not run in this account, so there is nothing to compare with. ${reason}`),
};

/** `the detail`, `the level 1 footing` */
function linesetName(code: string): string {
  if (code === 'D') return 'detail lineset';
  return code === 'RF' ? 'report footing' : `level ${code[0]} ${code[1] === 'H' ? 'heading' : 'footing'}`;
}

const subject = (lineset: string | undefined): string => (lineset ? `Your ${linesetName(lineset)}` : 'Your table');
const shown = (text: string): string => text || 'nothing';

export const findings = {
  noReport: (name: string) => `There is no report ${name} in your account yet. Check its name on Select Report.`,
  doesNotRun: (name: string, reason: string) => `${name} cannot run yet. ${reason.replaceAll('\n', '. ')}.`,
  farTooMany:
    'There are far too many rows. A join without a relation pairs every row of one source with every row of the ' +
    'other, so look at Define Relation for each table.',
  absent: (lineset: string | undefined) =>
    lineset ? `${subject(lineset)} prints no values. Place its items on Define Lines.` : 'Your table has no rows.',
  wrongValue: (lineset: string | undefined, item: string, expected: string, found: string, row: string) =>
    `${subject(lineset)} has ${shown(found)} for ${item}, where ${shown(expected)} is expected${row === found ? '' : `, in: ${row}`}.`,
  lacksValue: (lineset: string, item: string, expected: string) =>
    `${subject(lineset)} does not show ${item}, which is ${expected} here.`,
  missing: (lineset: string | undefined, count: number, example: string) =>
    `${subject(lineset)} lacks ${counted(count, lineset ? 'printing' : 'row')}, such as: ${example}.`,
  extra: (lineset: string | undefined, count: number, example: string) =>
    `${subject(lineset)} has ${counted(count, lineset ? 'printing' : 'row')} too many, such as: ${example}.`,
  order: 'The rows are right, but in another order. Look at the sort levels on Define Breaks.',
  pages: (found: number, expected: number) =>
    `Your report has ${counted(found, 'page')}, and should have ${expected}. Look at the paging on Define Breaks.`,
  accessBlocks: (found: number, most: number) =>
    `The rows are right, but they take ${found} access blocks where ${most} will do. Look at the keys on Tune Access.`,
  notCompiled: (name: string, set: string) =>
    `${name} is right, but no execution file holds it as it is now. Compile it${set && ` with the selection set ${set}`}.`,
  notPrinted: (name: string, parameters: readonly string[]) =>
    `${name} is right, but you have no printout of it as it is now. Request it` +
    `${parameters.length > 0 ? ` with ${parameters.join(' and ')}` : ''}, and let the job finish.`,
  noFile: (name: string) => `There is no file ${name}.`,
  tooFew: (name: string, found: number, noun: string, least: number) =>
    `${name} has ${found} of the ${least} ${noun} that it needs.`,
  lacksText: (name: string, text: string) => `${name} does not hold "${text}".`,
  noPrintout: (name: string, job: string | undefined) =>
    `Your tray has no printout ${name}${job ? ` from a job ${job}` : ''}.`,
};
