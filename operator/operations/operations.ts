// The commands that work on a system, wherever it is open: in this process or in a running server.
import { HostError } from '../../base/index.ts';
import type { Host } from '../../mpe/index.ts';
import type { Caller, Channel, Operation, OperationContext } from '../system/index.ts';

/** Each is loaded only when it is used. A request is plain data. */
const OPERATIONS = {
  run: async () => (await import('./run.ts')).run,
  put: async () => (await import('./transfer.ts')).put,
  get: async () => (await import('./transfer.ts')).get,
  load: async () => (await import('./data.ts')).load,
  unload: async () => (await import('./data.ts')).unload,
  import: async () => (await import('./data.ts')).importSheet,
  check: async () => (await import('./maintenance.ts')).check,
  backup: async () => (await import('./maintenance.ts')).backup,
  password: async () => (await import('./password.ts')).password,
  classEnrol: async () => (await import('./class.ts')).enrol,
  classList: async () => (await import('./class.ts')).list,
  classReset: async () => (await import('./class.ts')).reset,
  classPassword: async () => (await import('./class.ts')).password,
  classRemove: async () => (await import('./class.ts')).remove,
  classGive: async () => (await import('./class.ts')).give,
  classResults: async () => (await import('./class.ts')).results,
  lessonAdd: async () => (await import('./lesson.ts')).add,
  lessonList: async () => (await import('./lesson.ts')).list,
  lessonPrint: async () => (await import('./lesson.ts')).print,
  lessonRemove: async () => (await import('./lesson.ts')).remove,
} satisfies Record<string, () => Promise<Operation<never>>>;

export type OperationName = keyof typeof OPERATIONS;
export type RequestOf<Name extends OperationName> = Parameters<Awaited<ReturnType<(typeof OPERATIONS)[Name]>>>[1];

export async function runOperation(name: OperationName, context: OperationContext, request: unknown): Promise<boolean> {
  const operation: Operation<never> = await OPERATIONS[name]();
  return (await operation(context, request as never)) !== false;
}

const CALLS = ['print', 'note', 'progress', 'size', 'read', 'makeFolder', 'append', 'finish'] as const;

/** The caller at the other end of the channel. */
function remoteCaller(channel: Channel): Caller {
  const calls = CALLS.map((name) => [name, (...parameters: unknown[]) => channel.call(name, ...parameters)]);
  return Object.fromEntries(calls);
}

/** Lets the other end of the channel use this caller. */
export function serveCaller(channel: Channel, caller: Caller): void {
  channel.answer = (method, parameters) => {
    const name = CALLS.find((call) => call === method);
    return name && Reflect.apply(caller[name], caller, parameters);
  };
}

/** Runs on this host what the other end of the channel asks for. */
export function serveCommand(host: Host, channel: Channel): void {
  channel.answer = (name, [request]) => {
    const context = { host, caller: remoteCaller(channel), signal: channel.signal };
    return runOperation(name as OperationName, context, request).catch((error) => {
      if (!(error instanceof HostError)) host.log.error({ err: error, operation: name }, 'command failed');
      throw error;
    });
  };
}
