// What the compiler's thread can do. A task takes and gives plain data, and asks the host for what only it knows.

import {
  type Compilation,
  compile,
  compileListing,
  decodeExecutionFile,
  ExecutionFileError,
  encodeExecutionFile,
  listProblems,
} from '../compiler/index.ts';
import type { Catalogue, OutputPlan, Plan } from '../plan/index.ts';
import type { LoadedSpecification, Source, Specification } from '../spec/index.ts';
import {
  checkSpecification,
  listSpecification,
  passwordPlaces,
  readSpecification,
  reviseDocument,
} from '../spec/index.ts';
import { makeDictionary } from './dictionary-tasks.ts';

/** All that a specification can ask of a catalogue. */
interface CatalogueRequest {
  readonly sources: readonly Source[];
  readonly formats: readonly string[];
}

/** The answers, in the order of the request. */
interface CatalogueReply extends Pick<Catalogue, 'dates' | 'conventions'> {
  readonly sources: readonly ReturnType<Catalogue['describe']>[];
  readonly formats: readonly ReturnType<Catalogue['format']>[];
}

export interface CatalogueHost {
  describe(request: CatalogueRequest): Promise<CatalogueReply>;
}

interface CompiledText {
  /** Absent if there are errors. */
  readonly execution?: { readonly bytes: Uint8Array; readonly outputs: readonly OutputPlan[] };
  readonly listing: readonly string[];
  readonly passwordLines: number[];
  readonly errors: number;
  readonly warnings: number;
}

async function compileSpecification(
  { specification, selectionSet }: { specification: Specification; selectionSet: string },
  host: CatalogueHost,
): Promise<Compilation> {
  const sources = specification.tables.flatMap((table) => table.sources).filter(({ location }) => location !== '');
  const formats = Object.values(specification.linesets).flatMap((lineset) => lineset?.output?.format ?? []);
  const reply = await host.describe({ sources, formats });
  const described = new Map(sources.map((source, index) => [JSON.stringify(source), reply.sources[index]]));
  const catalogue: Catalogue = {
    ...reply,
    describe: (source) => described.get(JSON.stringify(source)) as ReturnType<Catalogue['describe']>,
    format: (name) => reply.formats[formats.indexOf(name)],
  };
  return compile(specification, catalogue, selectionSet);
}

function passwordLines({ specification, lineOf }: Omit<LoadedSpecification, 'document'>): number[] {
  return [...new Set(passwordPlaces(specification).map((path) => lineOf(path)))];
}

async function compileText(
  { text, selectionSet }: { text: string; selectionSet: string },
  host: CatalogueHost,
): Promise<CompiledText> {
  const { specification, lineOf } = readSpecification(text);
  const { plan, problems } = await compileSpecification({ specification, selectionSet }, host);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return {
    execution: plan && { bytes: encodeExecutionFile(plan), outputs: plan.layout.outputs },
    listing: [...(plan ? [...compileListing(plan), ''] : []), ...listProblems(problems, lineOf)],
    passwordLines: passwordLines({ specification, lineOf }),
    errors,
    warnings: problems.length - errors,
  };
}

function readPlan(bytes: Uint8Array): { plan: Plan } | { fault: string } {
  try {
    return { plan: decodeExecutionFile(bytes) };
  } catch (error) {
    if (error instanceof ExecutionFileError) return { fault: error.message };
    throw error;
  }
}

export const COMPILER_TASKS = {
  makeDictionary,
  readPlan,
  compileText,
  compileSpecification,
  readSpecification: (text: string): Specification => readSpecification(text).specification,
  listSpecification: (text: string): string[] => listSpecification(readSpecification(text).specification),
  findPasswords: (text: string): number[] => passwordLines(readSpecification(text)),
  checkSpecification: (draft: Specification): Specification => checkSpecification(draft),
  /** Undefined if the text needs no change. */
  reviseText: ({ text, specification }: { text: string; specification: Specification }): string | undefined =>
    reviseDocument(readSpecification(text), specification),
};
