// What a job or session is shown as it begins and ends. Deviation: the names and versions in a banner are this project's.

import { formatDateTime, PRODUCT } from '../host/index.ts';
import type { Logon } from '../process/index.ts';
import type { BatchJob } from './job.ts';
import { jobTable } from './table.ts';

const RELEASE = `HP3000  Release: ${PRODUCT.version}   User Version: ${PRODUCT.version}`;
const SYSTEM = `MPE/iX  ${PRODUCT.name} ${PRODUCT.version}  An independent re-creation.`;

/** MPE rounds both up. */
export const cpuSeconds = ({ cpuMs }: Pick<Logon, 'cpuMs'>): number => Math.max(1, Math.ceil(cpuMs / 1000));

export const wholeMinutes = (ms: number): number => Math.max(1, Math.ceil(ms / 60_000));

export function sessionBanner({ host, startedAt }: Logon): string[] {
  return [`${RELEASE}   ${formatDateTime(startedAt)}`, SYSTEM, ...jobTable(host).settings.welcome];
}

export function sessionTrailer(logon: Logon): string {
  const now = logon.host.clock.now();
  return `CPU=${cpuSeconds(logon)}. CONNECT=${wholeMinutes(logon.connectedMs())}. ${formatDateTime(now)}`;
}

export function jobBanner({ details, title }: BatchJob, now: Date): string[] {
  const { group, queue, hipri, priority, cpuSeconds: limit, number, streamedBy, introduced } = details;
  return [
    `:JOB ${title},${group}.`,
    `Priority = ${queue}; ${hipri ? 'Hipri' : `Inpri = ${priority}`}; Time = ${limit ?? 'UNLIMITED'} seconds.`,
    `Job number = #j${number}.`,
    `${formatDateTime(now)}.`,
    RELEASE,
    SYSTEM,
    streamedBy
      ? `STREAMED BY ${streamedBy.name} (${streamedBy.id}) ON LDEV# ${streamedBy.ldev}`
      : 'STREAMED BY hp3000 run',
    `   STREAM DATE:   ${formatDateTime(new Date(introduced))}`,
  ];
}

export function jobTrailer(cpuMs: number, elapsedMs: number, now: Date): string {
  return `CPU sec. = ${cpuSeconds({ cpuMs })}.  elapsed min. = ${wholeMinutes(elapsedMs)}.  ${formatDateTime(now)}.`;
}
