// The printing and scheduling fields, which Define Selection and Request Report share.
// HP ALLBASE/BRW Reference Manual, "Execution Defaults".
import { HostError, upshift } from '../../base/index.ts';
import { choice, type Field, type FieldType, integer } from '../../forms/index.ts';
import { isName, parseSchedule } from '../../mpe/index.ts';
import type { RequestSetting } from '../spec/index.ts';
import { MARK, stacked } from './fields.ts';

const LEFT = 18;
const RIGHT = 73;
const PRIORITY = { width: 2, type: integer(1, 13) };

const fileName: FieldType = (text) => {
  const [file = '', ...place] = text.split('.');
  const [name = '', ...lockword] = file.split('/');
  const valid = place.length <= 2 && lockword.length <= 1 && [name, ...lockword, ...place].every(isName);
  return valid ? upshift(text) : { mustBe: 'FILE or FILE.GROUP, each 1 to 8 letters or digits with a letter first' };
};

const schedule: FieldType = (text) => {
  try {
    parseSchedule(text);
    return upshift(text);
  } catch (error) {
    if (error instanceof HostError) return { mustBe: `as STREAM takes it. ${error.message.split('\n')[0]}` };
    throw error;
  }
};

/** They take four rows, from `row` down. */
export const settingFields = (row: number): Record<RequestSetting, Field> => ({
  ...stacked(row, LEFT, {
    device: {
      label: 'Print Device',
      width: 8,
      type: choice('LP', 'DISC'),
      help: 'LP for the printer, or DISC for a file that Online Review can show.',
    },
    printFile: {
      label: 'Print File Name',
      width: 26,
      type: fileName,
      help: "What the printout is called; blank means the execution file's name. For DISC, a file that does not exist yet.",
    },
    environment: {
      label: 'Environment File',
      width: 26,
      type: () => ({ mustBe: 'blank, as this system has no environment files' }),
      help: "For a laser printer's forms and fonts. This system has none, so leave it blank.",
    },
    scheduled: {
      label: 'Scheduled',
      width: 32,
      type: schedule,
      help: "When the job is to start, in STREAM's words: AT=18:00, DAY=FRIDAY;AT=6:00, or IN=0,2. Blank means at once.",
    },
  }),
  ...stacked(row, RIGHT, {
    copies: { label: 'Copies', width: 3, type: integer(1, 127), help: 'How many are printed.' },
    outputPriority: {
      ...PRIORITY,
      label: 'Output Priority',
      help: '1 to 13. The printer takes the highest first, and holds those not above its fence.',
    },
    inputPriority: {
      ...PRIORITY,
      label: 'Input Priority',
      help: '1 to 13. The highest job starts first; one not above the job fence waits.',
    },
    cctl: { ...MARK, label: 'CCTL', help: 'X gives a DISC file carriage control, which keeps its page breaks.' },
  }),
});

export const SETTING_NAMES = Object.keys(settingFields(0)) as RequestSetting[];
