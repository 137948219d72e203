export { banner, Faults, type Listing, readArguments, readSource, runBatch } from './batch.ts';
export { type HostCatalogue, openCatalogue } from './catalogue.ts';
export { compileFile, passwordNote } from './compile-file.ts';
export { inCompilerThread } from './compiler-thread.ts';
export {
  checkSettings,
  configurationLines,
  dictionaryName,
  loadConfiguration,
  SETTINGS,
  type SettingKey,
  saveConfiguration,
} from './configuration.ts';
export { loadPlan, taskOf } from './execution.ts';
export { type JobLogon, streamRequest } from './job-template.ts';
export { listedName, textFile, textOf } from './kinds.ts';
export { notices, programErrors, settingFaults } from './messages.ts';
export { openOutputFile, writeHeader } from './output-files.ts';
export { type Records, runInThread } from './report-thread.ts';
export type { Report, Request } from './request.ts';
export { checkRequest, completeRequest, isJobSetting, REQUEST_NAMES, requestDefaults } from './request.ts';
export { readNamedValues, yesOrNo } from './settings.ts';
export { accessBlocksOf, isCompiledIn, printTrial, specificationIn, type Trial, TrialTooLong } from './trial.ts';
