// Naming, choosing and making linesets. HP ALLBASE/BRW Reference Manual, "Defining Linesets".
import { isDeepStrictEqual } from 'node:util';
import { upshift } from '../../base/index.ts';
import { choice, FieldError, type FieldType, type Prompt } from '../../forms/index.ts';
import { create, LINESET_CODES, type Lineset, type LinesetCode, type Specification } from '../spec/index.ts';
import { MESSAGES } from './messages.ts';
import type { Report } from './report.ts';
import type { Key } from './screen.ts';

/** The lineset and line in hand, which Define Lines shares with the screens below it. Lines count from 1. */
export interface Position {
  code: LinesetCode;
  line: number;
}

const level: FieldType = (text) => (/^[DPR1-9]$/i.test(text) ? upshift(text) : { mustBe: 'D, P, R or 1 to 9' });

export const LEVEL_FIELD = { name: 'linesetLevel', title: 'The lineset level', width: 1, type: level };
export const TYPE_FIELD = { name: 'linesetType', title: 'The lineset type', width: 1, type: choice('H', 'F') };

const levelOrBoth: FieldType = (text) => (/^[DPR1-9][HF]$/i.test(text) ? upshift(text) : level(text));

// A level field of one column would move the cursor on by itself, and a Tab would then wrap back to it. With two,
// both `P Tab H` and `PH` work.
const PROMPT: Prompt = [
  'Specify lineset level (D,P,R,1..9):',
  { ...LEVEL_FIELD, width: 2, type: levelOrBoth, required: true },
  'and type (H,F):',
  TYPE_FIELD,
];

export function linesetTitle({ sorts }: Specification, code: LinesetCode): string {
  if (code === 'D') return 'Detail Lines';
  const [level = '', type] = code;
  const part = type === 'H' ? 'Heading' : 'Footing';
  if (level === 'P' || level === 'R') return `${level === 'P' ? 'Page' : 'Report'} ${part}`;
  const sort = sorts[Number(level) - 1];
  return `${part} for Break Level ${level}${sort ? ` on ${sort.item}` : ''}`;
}

/** The lineset that the two fields of a prompt name. */
export function linesetCode({ sorts, linesets }: Specification, level = '', type = ''): LinesetCode {
  const code = LINESET_CODES.find((known) => known === level + type);
  if (!code) throw new FieldError(level === 'D' ? MESSAGES.detailHasNoType() : MESSAGES.needsType(), TYPE_FIELD.name);
  if (Number(level) > sorts.length && !linesets[code]) throw new FieldError(MESSAGES.noLevel(level), LEVEL_FIELD.name);
  return code;
}

/** It may refuse a lineset by throwing a FieldError. */
type LinesetCheck = (report: Report, code: LinesetCode) => void;

export function askLineset(report: Report, check?: LinesetCheck): Promise<LinesetCode> {
  return report.stack.ask(PROMPT, ({ linesetLevel = '', linesetType }) => {
    const code = linesetCode(report.specification, linesetLevel[0], linesetType || linesetLevel[1]);
    check?.(report, code);
    return code;
  });
}

/** `chosen` is given the lineset once `position` has moved there. */
export function selectLinesetKey(report: Report, position: Position, chosen: () => void, check?: LinesetCheck): Key {
  return {
    label: 'Select Lineset',
    help: 'Turns to another lineset: D for the detail, or P, R or a break level with H for heading or F for footing.',
    run: async (): Promise<undefined> => {
      Object.assign(position, { code: await askLineset(report, check), line: 1 });
      chosen();
    },
  };
}

/** The lineset in a draft, which is made if it is not there. */
export function linesetIn(draft: Specification, code: LinesetCode): Lineset {
  draft.linesets[code] ??= create('lineset');
  return draft.linesets[code];
}

/** `draft` without the lineset, if that no longer says anything. */
export function dropIfBlank(draft: Specification, code: LinesetCode): Specification {
  const said = JSON.parse(JSON.stringify(linesetIn(draft, code)));
  if (isDeepStrictEqual(said, create('lineset'))) delete draft.linesets[code];
  return draft;
}
