export { authenticate, identify } from './authenticate.ts';
export type { Job, JobState } from './job.ts';
export { logonText } from './logon-text.ts';
export { runAs } from './run-as.ts';
export { parseSchedule } from './schedule.ts';
export { runScript, type ScriptOptions, type ScriptResult } from './script.ts';
export { variableSetting } from './setting.ts';
export { streamJob } from './stream.ts';
export { type AttachedTerminal, attachTerminal } from './terminal.ts';
