// The one screen behind every formula and condition. HP ALLBASE/BRW Tutorial, Lesson 4, Exercise 4.
import { type Fault, type Field, FieldError, form, type Values } from '../../forms/form.ts';
import type { Path, Problem } from '../spec/problem.ts';
import type { Specification } from '../spec/schema.ts';
import { MESSAGES } from './messages.ts';
import { Pager } from './pager.ts';
import { isWithin } from './places.ts';
import type { Report } from './report.ts';
import type { Drawing, Key, KeySet, Outcome, Screen } from './screen.ts';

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

export class FormulaScreen implements Screen {
  readonly about: string;
  readonly #report: Report;
  readonly #subject: FormulaSubject;
  readonly #pager = new Pager(ROWS, () => Math.max(PAGES * ROWS, this.#rows.length));
  #rows: string[];
  /** What was wrong with the text when it was last checked. */
  #problem: Problem | undefined;

  readonly enter = {
    help: 'Checks the text, and stores it if it is right. If not, the faulty stretch is marked. No text deletes it.',
    run: () => this.#store(),
  };

  readonly exit: Key = {
    label: 'Exit',
    help: 'Goes back. Text that Enter has not accepted is dropped.',
    run: () => ({ exit: true, message: this.#changed ? MESSAGES.formulaDropped(this.#subject.noun) : undefined }),
  };

  constructor(report: Report, subject: FormulaSubject) {
    this.about = `${subject.about}\n${LANGUAGE}`;
    this.#report = report;
    this.#subject = subject;
    this.#rows = rowsOf(this.#stored);
    this.#problem = this.#stored ? this.#problemAmong(report.checked.problems) : undefined;
  }

  draw(): Drawing {
    const { title, owner, heading } = this.#subject;
    const row = (index: number): Field => ({
      row: 3 + index,
      col: 1,
      width: WIDTH,
      title: 'Text',
      help: ROW_HELP,
    });
    const fields = Object.fromEntries(Array.from({ length: ROWS }, (_, index) => [`text.${index}`, row(index)]));
    const page = `Page ${this.#pager.top / ROWS + 1}`;
    const texts = [
      { row: 2, col: 1, text: heading },
      { row: 2, col: 79 - page.length, text: page, style: 'dim' as const },
    ];
    return {
      form: form({ title, fields, texts }),
      subject: this.#report.subject(owner),
      values: Object.fromEntries(this.#pager.of(this.#rows).map((text, index) => [`text.${index}`, text])),
      fault: this.#changed ? undefined : this.#fault(),
    };
  }

  keys(): KeySet[] {
    const [previous, next] = (this.#subject.keys ?? []).map((key) => this.#storingFirst(key));
    const save: Key = {
      label: 'Exit Save',
      help: 'Shown while the text is in error: keeps it as it is and goes back, so that you can mend it later.',
      run: () => this.#exitSaving(),
    };
    return [[...this.#pager.keys('Page', 'the text'), previous, next, this.#problem && save]];
  }

  remember(values: Values): void {
    const { top } = this.#pager;
    const earlier = Array.from({ length: top }, (_, index) => this.#rows[index] ?? '');
    const page = Array.from({ length: ROWS }, (_, index) => values[`text.${index}`] ?? '');
    this.#rows = [...earlier, ...page, ...this.#rows.slice(top + ROWS)];
  }

  get #stored(): string {
    return String(valueAt(this.#report.specification, this.#subject.path) ?? '');
  }

  get #text(): string {
    return this.#rows.map(withLineEnd).join('').trimEnd();
  }

  get #changed(): boolean {
    return this.#text !== this.#stored;
  }

  #storingFirst(key: Key): Key {
    const run: Key['run'] = async (values) => {
      if (this.#changed) await this.#store();
      return key.run(values);
    };
    return { ...key, run };
  }

  #draft(): Specification {
    const { path, prepare } = this.#subject;
    const draft = this.#report.draft();
    prepare?.(draft);
    Object.assign(valueAt(draft, path.slice(0, -1)) as object, { [String(path.at(-1))]: this.#text });
    return draft;
  }

  async #store(): Promise<string> {
    const { noun } = this.#subject;
    const [before, after] = [this.#stored, this.#text];
    if (before === '' && after === '') throw new FieldError(MESSAGES.formulaBlank(), 'text.0');
    const draft = this.#draft();
    this.#problem = after ? this.#problemAmong((await this.#report.examine(draft)).problems) : undefined;
    if (this.#problem) {
      this.#pager.reveal(this.#stretches()[0]?.row ?? 0);
      throw this.#fault();
    }
    if (before === after) return MESSAGES.formulaCorrect();
    await this.#report.store(draft);
    return before === '' ? MESSAGES.added(noun) : after === '' ? MESSAGES.deleted(noun) : MESSAGES.modified(noun);
  }

  async #exitSaving(): Promise<Outcome> {
    const { noun } = this.#subject;
    await this.#report.store(this.#draft());
    const faulty = this.#stored !== '' && this.#problemAmong(this.#report.checked.problems);
    return { exit: true, message: faulty ? MESSAGES.formulaSaved(noun) : MESSAGES.modified(noun) };
  }

  #problemAmong(problems: readonly Problem[]): Problem | undefined {
    return problems.find(({ severity, path }) => severity === 'error' && isWithin(path, this.#subject.path));
  }

  #fault(): FieldError | undefined {
    const faults = this.#stretches().map(({ row, span }): Fault => ({ field: `text.${row - this.#pager.top}`, span }));
    return this.#problem && new FieldError(this.#problem.message, ...faults);
  }

  /** The part of each row that the problem's span covers. An empty span marks the cell at its start. */
  #stretches(): { row: number; span: Fault['span'] }[] {
    const { start, end } = this.#problem?.span ?? { start: 0, end: this.#text.length };
    let offset = 0;
    return this.#rows.flatMap((text, row) => {
      const from = offset;
      offset += withLineEnd(text).length;
      if (start >= offset || Math.max(end, start + 1) <= from) return [];
      return [{ row, span: { start: Math.max(0, start - from), end: Math.min(text.length, end - from) } }];
    });
  }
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
