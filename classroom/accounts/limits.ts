// What one student's account may use.

export const MAX_CLASS_SIZE = 500;

export interface Limits {
  /** Megabytes of files. The work files of a report may take as much again. */
  readonly disc: number;
  /** How many may run at once. */
  readonly jobs: number;
  readonly sessions: number;
  /** The CPU time of one report. */
  readonly reportSeconds: number;
}

export const DEFAULT_LIMITS: Limits = { disc: 64, jobs: 2, sessions: 4, reportSeconds: 30 };
