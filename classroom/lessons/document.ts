// A lesson as a Markdown document.
import { type Instruction, instructionsOf, keyLabel, paragraphsOf, type Span, spansOf } from './instructions.ts';
import type { Lesson, Step } from './schema.ts';

type Exercise = Lesson['exercises'][number];

const escaped = (text: string): string => text.replace(/[\\`*_<[\]]/g, '\\$&');

/** More backticks than any run of them in the text. */
const ticksFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

function code(text: string): string {
  const ticks = ticksFor(text, 1);
  return ticks.length > 1 ? `${ticks} ${text} ${ticks}` : `\`${text}\``;
}

function fenced(text: string, indent = ''): string {
  const ticks = ticksFor(text, 3);
  return [ticks, ...text.trimEnd().split('\n'), ticks].map((line) => line && indent + line).join('\n');
}

const SPANS: Record<Span['kind'], (text: string) => string> = {
  plain: escaped,
  strong: (text) => `**${escaped(text)}**`,
  code,
  command: code,
  typed: code,
  softkey: (text) => `*${escaped(text)}*`,
  key: (name) => `<kbd>${keyLabel(name)}</kbd>`,
};

const written = (spans: readonly Span[]): string => spans.map(({ kind, text }) => SPANS[kind](text)).join('');
const inline = (text: string): string => written(spansOf(text));

function paragraphs(prose: string): string[] {
  return paragraphsOf(prose).map(({ isList, entries }) =>
    entries.map((spans) => `${isList ? '- ' : ''}${written(spans)}`).join('\n'),
  );
}

function instruction({ spans, line }: Instruction, at: number): string {
  const number = `${at + 1}. `;
  const hasGaps = spans.filter(({ kind }) => kind === 'typed').length > 1;
  return `${number}${written(spans)}${line && hasGaps ? `\n${fenced(line, ' '.repeat(number.length))}` : ''}`;
}

function stepBlocks(step: Step): string[] {
  const seen = step.see.length > 0 ? `You should see ${step.see.map(code).join(', ')}.` : '';
  return [
    `### ${escaped(step.title)}`,
    ...paragraphs(step.explain),
    instructionsOf(step).map(instruction).join('\n'),
    seen,
  ];
}

const letter = (index: number): string => String.fromCharCode('a'.charCodeAt(0) + index);

function quizBlocks({ quiz }: Exercise): string[] {
  const questions = quiz.map(({ ask, choices }, at) =>
    [`${at + 1}. ${inline(ask)}`, ...choices.map((choice, index) => `   - (${letter(index)}) ${inline(choice)}`)].join(
      '\n',
    ),
  );
  return quiz.length > 0 ? ['### Quiz', questions.join('\n')] : [];
}

function exerciseBlocks(exercise: Exercise, number: number, steps: readonly Step[]): string[] {
  const { title, prose, picture, sketch, check } = exercise;
  return [
    `## Exercise ${number}: ${escaped(title)}`,
    ...paragraphs(prose),
    picture ? '![The data sets of TOYDB, and the items that join them](toydb.svg)' : '',
    sketch ? fenced(sketch) : '',
    ...steps.filter((step) => step.exercise === number).flatMap(stepBlocks),
    check.length > 0 ? 'Now choose **Check my work** in the Lessons panel.' : '',
    ...quizBlocks(exercise),
  ];
}

function answerBlocks({ exercises }: Lesson): string[] {
  const answers = exercises.flatMap(({ quiz }, exercise) =>
    quiz.map(({ answer, why }, at) =>
      `- Exercise ${exercise + 1}, question ${at + 1}: (${letter(answer - 1)}). ${inline(why)}`.trimEnd(),
    ),
  );
  return answers.length > 0 ? ['## Answers', answers.join('\n')] : [];
}

export function lessonDocument(lesson: Lesson): string {
  const blocks = [
    `# ${escaped(lesson.title)}`,
    ...paragraphs(lesson.summary),
    'A name in *italics* is a softkey. In a class, use your own account wherever ITF3000 is named.',
    ...lesson.exercises.flatMap((exercise, at) => exerciseBlocks(exercise, at + 1, lesson.steps)),
    ...answerBlocks(lesson),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
