// Why a report cannot be run. The wording is ours.
import { MAX_RECORD_BYTES } from '../../dictionary/index.ts';

/** Ends a run. Its message is for the user. */
export class ReportError extends Error {}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

export const RUN_ERRORS = {
  workLimit: (limit: number, table: string) =>
    new ReportError(
      `The work files for ${table} would pass their limit of ${megabytes(limit)}; check that a relation joins each source`,
    ),
  longRecord: (file: string, bytes: number) =>
    new ReportError(`A record for ${file} has ${bytes} bytes, and no file takes more than ${MAX_RECORD_BYTES}`),
  changedSource: (name: string) =>
    new ReportError(`${name} has changed since the report was compiled; compile it again`),
  damagedPlan: () => new ReportError('The execution file is damaged or has been edited; compile it again'),
};
