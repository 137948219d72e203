// What the Lessons and Class panels and the server say to each other. docs/reference/protocol.md lists the routes.

export interface SpanView {
  readonly kind: 'plain' | 'strong' | 'code' | 'command' | 'typed' | 'softkey' | 'key';
  readonly text: string;
}

export type Spans = readonly SpanView[];
export type Prose = readonly { readonly isList: boolean; readonly entries: readonly Spans[] }[];

export interface StepView {
  readonly title: string;
  readonly explain: Prose;
  /** `line` is for the line text field: the whole line, or nothing if only parts of it change. */
  readonly instructions: readonly { readonly spans: Spans; readonly line?: string }[];
  readonly see: readonly string[];
}

export interface QuestionView {
  readonly ask: Spans;
  readonly choices: readonly Spans[];
  /** From 1. */
  readonly answer: number;
  readonly why: Spans;
}

export interface ExerciseView {
  readonly title: string;
  readonly prose: Prose;
  readonly picture?: string;
  readonly sketch?: string;
  readonly steps: readonly StepView[];
  readonly hasCheck: boolean;
  readonly quiz: readonly QuestionView[];
}

export interface LessonView {
  readonly id: string;
  readonly title: string;
  readonly summary: Spans;
  /** The files that beginning from the solution makes. */
  readonly start: readonly string[];
  readonly exercises: readonly ExerciseView[];
}

/** Exercises and steps count from 1. */
export interface Place {
  readonly lesson: string;
  readonly exercise: number;
  readonly step: number;
}

export interface ProgressView {
  /** As `lesson2/5`. */
  readonly done: readonly string[];
  /** The first choice made, by `lesson2/5/1`. */
  readonly answers: Readonly<Record<string, number>>;
  readonly place?: Place;
}

export interface CheckView {
  /** Absent if the work is right. */
  readonly fault?: string;
  readonly hint?: Spans;
  readonly own?: readonly (readonly string[])[];
  readonly expected?: readonly (readonly string[])[];
  readonly progress: ProgressView;
}

export interface StudentView {
  readonly class: string;
  readonly name: string;
  readonly account: string;
  /** For each lesson. */
  readonly scores: readonly Record<'exercises' | 'done' | 'questions' | 'right', number>[];
  readonly place?: string;
  readonly failure?: { readonly place: string; readonly message: string; readonly time: string };
}

export interface ClassView {
  readonly lessons: readonly string[];
  readonly students: readonly StudentView[];
  /** Every session and job of the system. */
  readonly running: readonly {
    readonly id: string;
    readonly name: string;
    readonly account: string;
    readonly state: string;
  }[];
}

export interface SlipView {
  readonly class: string;
  readonly name: string;
  readonly account: string;
  readonly password: string;
}
