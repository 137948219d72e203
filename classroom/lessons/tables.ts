// What the classroom stores. Students and progress are purged with their accounts.
import { extensionTable } from '../../mpe/index.ts';

export interface Student {
  readonly account: string;
  readonly class: string;
  /** As the roster has it: any Unicode. */
  readonly name: string;
}

/** Keyed by `$.ACCOUNT`, which is no user's name, so that only purging the whole account removes a row. */
export const STUDENTS = extensionTable<Student>('students');
export const studentKey = (account: string): string => `$.${account}`;

/** Exercises and steps count from 1. */
export interface Place {
  readonly lesson: string;
  readonly exercise: number;
  readonly step: number;
}

export interface Progress {
  /** Finished exercises, as `lesson2/5`. */
  readonly done: readonly string[];
  /** The first answer to each question, as `lesson2/5/1`: the choice's number, from 1. */
  readonly answers: Readonly<Record<string, number>>;
  readonly place?: Place;
  /** Times are milliseconds since 1970, by the host's clock. */
  readonly active?: number;
  readonly failure?: {
    readonly lesson: string;
    readonly exercise: number;
    readonly message: string;
    readonly time: number;
  };
}

/** Keyed by `USER.ACCOUNT`. */
export const PROGRESS = extensionTable<Progress>('progress');

/** The text of each lesson that an instructor has added, keyed by its id. */
export const LESSONS = extensionTable<string>('lessons');
