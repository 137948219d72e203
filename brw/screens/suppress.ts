// Suppress Lineset and Suppress Line. HP ALLBASE/BRW Reference Manual, "Suppressing Lines and Linesets".
import { FieldError, integer } from '../../forms/index.ts';
import type { LinesetCode } from '../spec/index.ts';
import { formulaScreen } from './formula.ts';
import { askLineset, linesetIn, linesetTitle, type Position } from './lineset.ts';
import { MESSAGES } from './messages.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

export function suppressLinesetKey(report: Report): Key {
  const open = (code: LinesetCode): Screen =>
    formulaScreen(report, {
      title: 'Suppress Lineset',
      noun: 'Suppress lineset condition',
      heading: `${linesetTitle(report.specification, code)}: leave it out when`,
      about:
        'Whenever this condition is true, the whole lineset is skipped: ORDER-NO = NO_VALUE. It then writes no ' +
        'output record and starts no page, and a skipped detail or footing adds nothing to the totals.',
      path: ['linesets', code, 'suppress'],
      prepare: (draft) => linesetIn(draft, code),
    });
  return {
    label: 'Suppress Lineset',
    help: 'Asks for a lineset, and takes the condition under which it is not printed.',
    entersFirst: true,
    run: async () => ({ open: open(await askLineset(report)) }),
  };
}

export function suppressLineKey(report: Report, position: Position): Key {
  const field = { name: 'suppressed', title: 'The line', width: 3, type: integer(1, 999) };
  return {
    label: 'Suppress Line',
    help: 'Asks for a line, and takes the condition under which it is not printed. A blank answer means the current line.',
    entersFirst: true,
    run: () =>
      report.stack.ask(['Suppress condition for line', field], ({ suppressed }) => {
        const line = Number(suppressed || position.line);
        const count = lineCount(report, position.code);
        if (line > count) throw new FieldError(MESSAGES.noLine(line, count), field.name);
        return { open: suppressLine(report, position.code, line) };
      }),
  };
}

function lineCount({ specification }: Report, code: LinesetCode): number {
  return specification.linesets[code]?.lines.length ?? 0;
}

function suppressLine(report: Report, code: LinesetCode, line: number): Screen {
  const step = (word: string, help: string, direction: number): Key => ({
    label: `${word} Line`,
    help,
    run: () => {
      const to = line + direction;
      if (to < 1 || to > lineCount(report, code)) throw new FieldError(MESSAGES.atEnd('Line', direction));
      return { replace: suppressLine(report, code, to) };
    },
  });
  const text = report.specification.linesets[code]?.lines[line - 1]?.text.trim().replace(/ +/g, ' ') ?? '';
  return formulaScreen(report, {
    title: 'Suppress Line',
    noun: 'Suppress line condition',
    owner: linesetTitle(report.specification, code),
    heading: `Line ${line}${text && ` (${text.length > 40 ? `${text.slice(0, 37)}...` : text})`}: leave it out when`,
    about: 'Whenever this condition is true, this one line is not printed. Totals and output files are not affected.',
    path: ['linesets', code, 'lines', line - 1, 'suppress'],
    keys: [
      step('Prev', 'Turns to the condition of the line above.', -1),
      step('Next', 'Turns to the condition of the line below.', 1),
    ],
  });
}
