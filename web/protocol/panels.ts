// What the routes of the Printer, Jobs and Files panels take and give. docs/reference/protocol.md lists the routes.

export const MAX_UPLOAD_BYTES = 32 * 2 ** 20;

/** A form in which a printout can be downloaded, from `printouts/N/name`. */
export interface FormatView {
  readonly name: string;
  readonly title: string;
}

export interface PrintoutView {
  /** 12 for #O12. */
  readonly number: number;
  readonly name: string;
  /** `#J5` */
  readonly job: string;
  readonly owner: string;
  readonly pages: number;
  readonly time: string;
}

export interface JobView {
  readonly id: string;
  readonly name: string;
  /** As SHOWJOB has it, or how the job ended: DONE, FAILED, ABORTED or CANCELLED. */
  readonly state: string;
  readonly problem?: string;
  readonly time: string;
}

export interface FileView {
  /** `FILE.GROUP.ACCOUNT` */
  readonly name: string;
  readonly temporary: boolean;
  readonly code: string;
  readonly text: boolean;
  readonly records: number;
  readonly recordBytes: number;
  readonly locked: boolean;
}

export interface FileList {
  readonly files: readonly FileView[];
  /** How many matched, which may be more than are listed. */
  readonly total: number;
}
