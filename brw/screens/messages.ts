// What the screens say at their foot. HP's own wording is marked; the rest is ours, formed in the same way.

import { counted, suggestion } from '../../base/index.ts';

export const MESSAGES = {
  // HP's: "Report created", "Report modified", "Table modified".
  created: (noun: string) => `${noun} created`,
  added: (noun: string) => `${noun} added`,
  modified: (noun: string) => `${noun} modified`,
  deleted: (noun: string) => `${noun} deleted`,
  // HP's.
  relationAdded: () => 'Relation Added',
  compiled: (warnings: number) => `Report compiled${warnings > 0 ? `, with ${counted(warnings, 'warning')}` : ''}`,
  streamed: (job: string) => `Job streamed, Job number is ${job}`,
  confirmDeletion: (noun: string, name: string) => `Confirm deletion of ${noun.toLowerCase()} ${name}`,
  confirmRenaming: (noun: string) => `Press ENTER to confirm renaming the ${noun.toLowerCase()}`,

  promptHint: (hasFields: boolean) => `Enter ${hasFields ? 'answers' : 'confirms'}; Exit cancels`,
  cancelled: () => 'Cancelled',
  notStored: (screen: string) => `What you typed on ${screen} was not stored: press Enter before you leave`,
  noMore: (rows: string, direction: number) => `This is the ${direction > 0 ? 'last' : 'first'} page of ${rows}`,
  noMoreColumns: (direction: number) => `There are no more columns to the ${direction > 0 ? 'right' : 'left'}`,
  columns: (first: number, last: number) => `Columns ${first} to ${last}`,
  atEnd: (noun: string, direction: number) => `This is the ${direction > 0 ? 'last' : 'first'} ${noun.toLowerCase()}`,
  missing: (noun: string, name: string, known: Iterable<string> = []) =>
    `${noun} ${name} doesn't exist${suggestion(name, known)}`,
  exists: (noun: string, name: string) => `${noun} ${name} already exists`,
  noneYet: (noun: string) => `There is no ${noun.toLowerCase()} yet: type one and press Enter`,
  onlyOne: (noun: string) => `There is no other ${noun.toLowerCase()}`,
  noneShown: (noun: string) => `No ${noun.toLowerCase()} is shown: add one, or step to one, first`,
  needed: (field: string) => `${field} must be filled in`,
  unchanged: () => 'Nothing has changed',
  noTableYet: (fault: string) => `${fault}. The report has no table yet: choose Define Table first`,
  butNow: (news: string, fault: string) => `${news}, but a line now needs mending: ${fault}`,
  noLinesYet: () => 'The report has no lines yet: choose Define Lines.',
  tooLarge: (reason: string) => `The specification cannot hold that: ${reason}`,

  unreadable: (name: string, reason: string) => `${name} is not a report specification. ${reason}`,
  frozen: (name: string) => `${name} is frozen: it can only be copied, listed or compiled`,
  notSpecification: (name: string) => `${name} is not a report specification`,
  executionFile: (name: string) => `${name} is an execution file: it can be requested, but not changed or compiled`,
  notExecutionFile: (name: string) => `${name} is not an execution file: name the file that Compile Report made`,
  notReportFile: (name: string) => `${name} is not a specification, an execution file or a print file`,
  noReport: (name: string) => `Report ${name} doesn't exist: Add Report creates it`,
  listed: (what: string, spoolFile: string) => `${what} sent to the printer as ${spoolFile}`,
  filesFound: (count: number) => `${counted(count, 'file')} in this file set`,
  markOne: () => 'Mark one file only',

  tableHasNoLocation: (name: string) => `${name} is a table of this report: leave its Location blank`,
  notInMerge: (what: string) => `A merge cannot have ${what}`,
  notCommon: (item: string, source: string) =>
    `Only ${source} has an item ${item}: name the other source's item below it`,
  noItemsOffered: () => 'The table offers no items: mend its sources on Define Table',

  formulaCorrect: () => 'The formula is correct, and unchanged',
  formulaBlank: () => 'There is no formula: type one and press Enter',
  formulaSaved: (noun: string) => `${noun} saved with its error`,
  formulaDropped: (noun: string) => `${noun} left as it was: what you typed was not stored`,

  levelTwice: (level: string) => `Two items have sort level ${level}`,
  noLevel: (level: string) => `There is no break level ${level}: add its sort item on Define Breaks first`,
  dropLinesets: (item: string) => `Press ENTER to confirm deleting the heading and footing for ${item}`,
  detailHasNoType: () => 'The detail lineset has no type: leave that field blank',
  needsType: () => 'Give the type as well: H for the heading, F for the footing',
  noLine: (line: number, count: number) => `There is no line ${line}: the lineset has ${count}`,
  backwardRange: () => 'The last line comes before the first',
  moveIntoItself: () => 'Lines cannot be moved to a place among themselves',
  currentLine: (line: number, count: number, suppressed: boolean) =>
    line > count ? ' a new line ' : ` line ${line} of ${count}${suppressed ? ', with a suppress condition' : ''} `,
  noOutputFile: (lineset: string) => `${lineset} has no output file`,
  linesDone: (count: number, verb: string) => `${count === 1 ? 'Line' : `${count} lines`} ${verb}`,
  noItems: (lineset: string) => `${lineset} has no items`,
  notPlaced: (item: string, known: Iterable<string>) => `Item ${item} is not in this lineset${suggestion(item, known)}`,

  confirmReplacing: () => 'Press ENTER to confirm replacing the execution file',
  notCompiled: (errors: number) => `Report not compiled: ${counted(errors, 'error')} in the listing`,
  inTheWay: (name: string) => `${name} is not an execution file and will not be replaced: choose another name or group`,
  hasLockword: (name: string) => `${name} has a password: give it to replace the file`,
  noParameters: () => 'This report asks for no parameters.',
  notStarted: (name: string) => `There is no print file ${name} yet: choose Start Report`,
  notPrintedYet: (name: string) =>
    `There is no print file ${name} yet: Show Jobs tells whether its job is still running`,
  confirmOverwriting: (name: string) => `Press ENTER to confirm replacing ${name}`,
  stored: (name: string) => `Settings stored in ${name}`,
  damagedSettings: (reason: string) => `The standard settings are shown, because of this: ${reason}`,
  noListing: () => 'There is no listing yet: Enter compiles the report',
  requestAccepted: () => 'Request accepted: Start Report runs it',
  noPage: (page: number) => `The report has no page ${page}`,
  notPrintFile: (name: string) => `${name} is not a print file`,
  noPrintFile: () => 'No print file is shown: type its name and press Enter',
} satisfies Record<string, (...words: never[]) => string>;
