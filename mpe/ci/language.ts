// What the interpreter is taught at start, since it knows no command and no job itself.
import { hostPart } from '../host/index.ts';
import type { Logon, Process, Value } from '../process/index.ts';
import type { Command } from './command.ts';
import { type CiFunction, MAX_JCW, type Scope, SETTINGS } from './expression/index.ts';
import { Interpreter } from './interpreter.ts';

export interface ReadOnlyVariable {
  readonly name: string;
  readonly summary: string;
  read(logon: Logon, interpreter: Interpreter): Value;
}

export interface CiLanguage {
  /** The commands, by the heading that HELP gives them. */
  readonly families: Readonly<Record<string, readonly Command[]>>;
  readonly functions: readonly CiFunction[];
  readonly variables: readonly ReadOnlyVariable[];
}

/** Only `startHost` fills it. */
export const ciLanguageOf = hostPart((): CiLanguage => ({ families: {}, functions: [], variables: [] }));

export const commandsOf = hostPart((host) => Object.values(ciLanguageOf(host).families).flat());

export function scopeOf(process: Process, parameters: Scope['parameters'] = new Map()): Scope {
  return { process, parameters, functions: ciLanguageOf(process.host).functions };
}

/** A setting that the logon has been given beforehand is kept. */
export function definePredefined(logon: Logon): void {
  const { variables, host } = logon;
  const interpreter = Interpreter.of(logon);
  for (const { name, read } of ciLanguageOf(host).variables) variables.compute(name, () => read(logon, interpreter));
  for (const { name, initial, highest } of SETTINGS) {
    if (typeof variables.get(name) === typeof initial) continue;
    if (highest === MAX_JCW) variables.setJcw(name, Number(initial));
    else variables.set(name, initial);
  }
}
