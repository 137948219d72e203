export { type Caller, deliver, localFile, type Operation, type OperationContext } from './caller.ts';
export type { Channel } from './channel.ts';
export { acceptCommands, serverUrl } from './control.ts';
export { LocalCaller } from './local-caller.ts';
export { indented, operatorErrors, operatorNotes, UsageError } from './messages.ts';
export {
  chosenPassword,
  dataFolder,
  openHost,
  reachSystem,
  realPath,
  refuseEmptyFolder,
  refuseOwnFile,
  takeAlone,
} from './system.ts';
