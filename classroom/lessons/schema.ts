// The format of a lesson file, as docs/reference/lessons.md describes it.
import * as z from 'zod';
import { flag, integer, list, mapping, text, word } from '../../brw/index.ts';
import { KEYS } from '../../emulator/index.ts';

const FORMAT = 1;
const MAX_COLUMN = 255;

const missingOr = (message: string) => ({
  error: ({ input }: { input?: unknown }) => (input === undefined ? 'is missing' : message),
});
const prose = z.string(missingOr('must be text, not a list or mapping')).max(20_000);
const title = prose.max(80).regex(/^[^\n]*$/, 'must be one line');
const typed = text(MAX_COLUMN);
const count = integer(0, 1_000_000);
const off = flag().default(false);
const NAME = '[A-Z][A-Z0-9]{0,7}';
const fileName = word(36).refine(
  (name) => new RegExp(`^${NAME}(/${NAME})?(\\.${NAME})?$`).test(name),
  'must be a file of the account, as FILE or FILE.GROUP',
);
/** The name of one that ships, or the text of a specification. */
const solution = z.string(missingOr('must be a name, or a specification after |')).max(200_000);
const column = z.string().regex(/^[1-9]\d?$/);
const pieces = z.record(column, typed, { error: 'must give text by column, as { 5: Name, 25: Town }' });

/** A mapping that has just one of `choices`, and perhaps some of `extras`. */
function oneOf<Choices extends z.ZodRawShape, Extras extends z.ZodRawShape>(choices: Choices, extras: Extras) {
  const keys = Object.keys(choices);
  const hasOne = (value: object): boolean => keys.filter((key) => key in value).length === 1;
  return mapping({ ...z.object(choices).partial().shape, ...extras }).refine(
    hasOne,
    `must have exactly one of ${keys.join(', ')}`,
  );
}

const keyNames: string[] = KEYS.map(({ key }) => key);

const action = oneOf(
  {
    command: typed,
    fill: z.record(z.string(), typed, { error: 'must give text by field, as { Report: CUSTREP1 }' }),
    line: integer(1, 999),
    text: pieces,
    overtype: pieces,
    formula: prose,
    choose: typed,
    answer: z.array(typed, { error: 'must be a list' }),
    press: typed.refine((key) => keyNames.includes(key), `must be one of ${keyNames.join(', ')}`),
    wait: z.literal('job', 'must be job'),
  },
  { row: integer(1, 24).optional(), beside: typed.optional() },
).refine(({ fill, row, beside }) => fill || (row ?? beside) === undefined, 'may have row and beside only with fill');

const step = mapping({
  exercise: integer(1, 99),
  title,
  explain: prose.default(''),
  do: list(action, 100),
  see: list(typed, 20),
});

const question = mapping({
  ask: prose,
  choices: list(prose, 8),
  answer: integer(1, 8),
  why: prose.default(''),
}).refine(
  ({ choices, answer }) => choices.length > 1 && answer <= choices.length,
  'needs two or more choices, one of which is its answer',
);

const hint = mapping({
  say: prose,
  lineset: word(2).optional(),
  item: word(50).optional(),
  missing: typed.optional(),
  extra: typed.optional(),
});

const reportCheck = mapping({
  file: fileName,
  solution,
  selectionSet: word(20).default(''),
  parameters: z.record(word(20), typed, { error: 'must give values by name' }).default({}),
  items: list(word(50), 40),
  sorted: off,
  accessBlocks: integer(2, 999).optional(),
  pages: integer(1, 999).optional(),
  shows: list(mapping({ text: typed, times: count.optional(), say: prose }), 20),
  compiled: off,
  printed: off,
  hints: list(hint, 40),
}).refine(({ items, sorted }) => !sorted || items.length > 0, 'may have sorted only with items');

const advice = { contains: list(typed, 20), say: prose };

const check = oneOf(
  {
    report: reportCheck,
    file: mapping({ name: fileName, records: count.default(0), ...advice }),
    printout: mapping({ name: word(8), job: word(8).optional(), ...advice }),
    dataSet: mapping({ database: fileName, name: word(16), entries: count.default(0), say: prose }),
  },
  {},
);

const exercise = mapping({
  title,
  prose: prose.default(''),
  picture: z.literal('TOYDB', 'must be TOYDB').optional(),
  sketch: prose.optional(),
  check: list(check, 10),
  quiz: list(question, 20),
});

export const lessonSchema = mapping({
  format: integer(1, FORMAT).default(FORMAT),
  id: prose.regex(/^[a-z][a-z0-9-]{0,23}$/, 'must be up to 24 small letters, digits and hyphens, a letter first'),
  title,
  summary: prose.default(''),
  start: list(mapping({ file: fileName, solution }), 10),
  exercises: list(exercise, 99).refine((exercises) => exercises.length > 0, 'must list at least one exercise'),
  steps: list(step, 500),
}).superRefine(({ exercises, steps }, context) => {
  for (const [index, { exercise: number }] of steps.entries()) {
    const path = ['steps', index, 'exercise'];
    const message = `must be from 1 to ${exercises.length}, and no lower than that of the step before`;
    const isRight = number <= exercises.length && number >= (steps[index - 1]?.exercise ?? 1);
    if (!isRight) context.addIssue({ code: 'custom', path, message });
  }
});

export type Lesson = z.output<typeof lessonSchema>;
export type Step = z.output<typeof step>;
export type Action = z.output<typeof action>;
export type Check = z.output<typeof check>;
export type ReportCheck = z.output<typeof reportCheck>;
export type Hint = z.output<typeof hint>;
