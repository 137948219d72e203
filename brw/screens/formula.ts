// The one screen behind every formula and condition. HP ALLBASE/BRW Tutorial, Lesson 4, Exercise 4.
import { type Fault, FieldError, form } from '../../forms/index.ts';
import type { Path, Problem, Specification } from '../spec/index.ts';
import { gridOf } from './fields.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import { isWithin } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Outcome, Screen } from './screen.ts';

const WIDTH = 78;
const ROWS = 18;
const PAGES = 2;

const LANGUAGE =
  'Write items by name, parameters as ?NAME, strings in "double quotes" (their case matters) and dates in ' +
  "'single quotes'. Leave a blank before a minus sign, since names may hold dashes. Anything between << and >> is " +
  'a comment. Two pages are there to be used.\n' +
  'Operators, the tightest first:  **   * / MOD   + - &   = <> < <= > >= IN MATCHES SATISFIES OF   NOT   AND   OR. ' +
  'IF ... THEN ... ELSE ... chooses between values, and NO_VALUE stands for a missing one. Functions include ' +
  'SUBSTRING, MONTH_OF, YEAR_OF, DAYS_DIFF, ADD_DAYS, TO_INTEGER and TO_STRING.';

const ROW_HELP = 'Free text. A row that is filled to its last column runs on into the next; any other ends a line.';

const GRID = { row: 3, count: ROWS, columns: { text: { col: 1, width: WIDTH, title: 'Text', help: ROW_HELP } } };

interface FormulaSubject {
  readonly title: string;
  /** In messages: `Relation condition`. */
  readonly noun: string;
  /** For the banner. */
  readonly owner?: string;
  /** Stands above the text. */
  readonly heading: string;
  readonly about: string;
  /** Where the text is kept. Its parent must exist once `prepare` has run. */
  readonly path: Path;
  prepare?(draft: Specification): void;
  /** f3 and f4. */
  readonly keys?: readonly Key[];
}

export function formulaScreen(report: Report, subject: FormulaSubject): Screen {
  const { title, noun, owner, heading, path, prepare } = subject;
  const stored = (): string => String(valueAt(report.specification, path) ?? '');
  let rows = rowsOf(stored());
  /** What was wrong with the text when it was last checked. */
  let problem = stored() ? problemAmong(report.checked.problems) : undefined;
  const pager = new Pager(ROWS, () => Math.max(PAGES * ROWS, rows.length));
  const typed = (): string => rows.map(withLineEnd).join('').trimEnd();
  const changed = (): boolean => typed() !== stored();

  function storingFirst(key: Key): Key {
    const run: Key['run'] = async (values) => {
      if (changed()) await store();
      return key.run(values);
    };
    return { ...key, run };
  }

  function draftWithText(): Specification {
    const draft = report.draft();
    prepare?.(draft);
    Object.assign(valueAt(draft, path.slice(0, -1)) as object, { [String(path.at(-1))]: typed() });
    return draft;
  }

  async function store(): Promise<string> {
    const [before, after] = [stored(), typed()];
    if (before === '' && after === '') throw new FieldError(MESSAGES.formulaBlank(), 'text.0');
    const draft = draftWithText();
    problem = after ? problemAmong((await report.examine(draft)).problems) : undefined;
    if (problem) {
      pager.reveal(stretches()[0]?.row ?? 0);
      throw fault();
    }
    if (before === after) return MESSAGES.formulaCorrect();
    await report.store(draft);
    return before === '' ? MESSAGES.added(noun) : after === '' ? MESSAGES.deleted(noun) : MESSAGES.modified(noun);
  }

  async function exitSaving(): Promise<Outcome> {
    await report.store(draftWithText());
    const faulty = stored() !== '' && problemAmong(report.checked.problems);
    return { exit: true, message: faulty ? MESSAGES.formulaSaved(noun) : MESSAGES.modified(noun) };
  }

  function problemAmong(problems: readonly Problem[]): Problem | undefined {
    return problems.find((one) => isWithin(one.path, path));
  }

  function fault(): FieldError | undefined {
    const faults = stretches().map(({ row, span }): Fault => ({ field: `text.${row - pager.top}`, span }));
    return problem && new FieldError(problem.message, ...faults);
  }

  /** The part of each row that the problem's span covers. An empty span marks the cell at its start. */
  function stretches(): { row: number; span: Fault['span'] }[] {
    const { start, end } = problem?.span ?? { start: 0, end: typed().length };
    let offset = 0;
    return rows.flatMap((text, row) => {
      const from = offset;
      offset += withLineEnd(text).length;
      if (start >= offset || Math.max(end, start + 1) <= from) return [];
      return [{ row, span: { start: Math.max(0, start - from), end: Math.min(text.length, end - from) } }];
    });
  }

  return {
    about: `${subject.about}\n${LANGUAGE}`,
    draw() {
      const page = `Page ${pager.top / ROWS + 1}`;
      const texts = [
        { row: 2, col: 1, text: heading },
        { row: 2, col: 79 - page.length, text: page, style: 'dim' as const },
      ];
      return {
        form: form({ title, grid: GRID, texts }),
        subject: report.subject(owner),
        values: gridOf(pager.of(rows).map((text) => ({ text }))),
        fault: changed() ? undefined : fault(),
      };
    },
    enter: {
      help: 'Checks the text, and stores it if it is right. If not, the faulty stretch is marked. No text deletes it.',
      run: store,
    },
    keys() {
      const [previous, next] = (subject.keys ?? []).map(storingFirst);
      const save: Key = {
        label: 'Exit Save',
        help: 'Shown while the text is in error: keeps it as it is and goes back, so that you can mend it later.',
        run: exitSaving,
      };
      return [[...pager.keys('Page', 'the text'), previous, next, problem && save]];
    },
    exit: {
      label: 'Exit',
      help: 'Goes back. Text that Enter has not accepted is dropped.',
      run: () => ({ exit: true, message: changed() ? MESSAGES.formulaDropped(noun) : undefined }),
    },
    remember(values) {
      const { top } = pager;
      const earlier = Array.from({ length: top }, (_, index) => rows[index] ?? '');
      const page = Array.from({ length: ROWS }, (_, index) => values[`text.${index}`] ?? '');
      rows = [...earlier, ...page, ...rows.slice(top + ROWS)];
    },
  };
}

function withLineEnd(row: string): string {
  return row.length === WIDTH ? row : `${row}\n`;
}

/** The last row of each line is never full, so `withLineEnd` gives the same lines back. */
function rowsOf(formula: string): string[] {
  return formula.split('\n').flatMap((line) => {
    const count = Math.floor(line.length / WIDTH) + 1;
    return Array.from({ length: count }, (_, row) => line.slice(row * WIDTH, (row + 1) * WIDTH));
  });
}

function valueAt(specification: Specification, path: Path): unknown {
  return path.reduce<unknown>((part, step) => (part as Record<string, unknown> | undefined)?.[step], specification);
}
