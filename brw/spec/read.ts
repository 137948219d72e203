import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
} from 'yaml';
import type { ZodType } from 'zod';
import { type LineFault, SourceError } from '../../base/index.ts';
import { atOnce, type Steps } from '../language/index.ts';
import { trimLines } from './fields.ts';
import type { Path } from './problem.ts';
import { FORMAT, type Specification, specificationSchema } from './schema.ts';

const MAX_CHARACTERS = 500_000;
/** Counted with aliases expanded. */
const MAX_VALUES = 50_000;
const MAX_DEPTH = 16;
const MAX_FAULTS = 20;
const LEXEMES_A_STEP = 250;

/** A parsed text, and what it reads as. */
export interface SpecificationDocument {
  readonly specification: Specification;
  readonly document: Document;
}

export interface LoadedSpecification extends SpecificationDocument {
  /**
   * The line on which `path` is written, or else its nearest parent. `offset` is a character within the text at
   * `path`, which tells the line inside a formula written as a `|` block.
   */
  lineOf(path: Path, offset?: number): number;
}

interface ParsedYaml extends Omit<LoadedSpecification, 'specification'> {
  readonly values: unknown;
}

/** The text as strings, arrays and objects. Throws a SourceError if it is not YAML. */
export function readYaml(text: string): ParsedYaml {
  return atOnce(parsing(text));
}

/** Reads a specification, however unfinished. Throws a SourceError if the text is not one. */
export function readSpecification(text: string): LoadedSpecification {
  return atOnce(readingSpecification(text));
}

/** The same in steps, so that a large one need hold nobody up. */
export function* readingSpecification(text: string): Steps<LoadedSpecification> {
  const { values, document, lineOf } = yield* parsing(text);
  yield;
  const format = Number((values as { format?: unknown }).format);
  if (format > FORMAT) {
    const message = `This specification has format ${format}, which needs a newer hp3000-lab; this one reads ${FORMAT}`;
    throw new SourceError([{ line: lineOf(['format']), message }]);
  }
  return { specification: checkSpecification(values, lineOf), document, lineOf };
}

/** Converts plain values to a specification, or throws a SourceError. */
export function checkSpecification(values: unknown, lineOf: (path: Path) => number = () => 1): Specification {
  return checkShape(specificationSchema, 'A report specification', values, lineOf);
}

/** The same for any schema. `whole` is what a fault calls the document. */
export function checkShape<Shape>(
  schema: ZodType<Shape>,
  whole: string,
  values: unknown,
  lineOf: (path: Path) => number,
): Shape {
  const parsed = schema.safeParse(values);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.slice(0, MAX_FAULTS).map((issue): LineFault => {
    const path = issue.path as Path;
    return { line: lineOf(path), message: `${subject(path) ?? whole} ${issue.message}` };
  });
  throw new SourceError(faults.sort((one, other) => one.line - other.line));
}

function subject(path: Path): string | undefined {
  const last = path.at(-1);
  if (last === undefined) return undefined;
  return typeof last === 'string'
    ? `"${last.slice(0, 40)}"`
    : `Entry ${last + 1} of "${path.findLast((step) => typeof step === 'string')}"`;
}

type LineAt = (node: Node) => number;

function checkLength(text: string): void {
  if (text.length <= MAX_CHARACTERS) return;
  throw new SourceError([{ line: 1, message: `A specification may have at most ${MAX_CHARACTERS} characters` }]);
}

/** Throws a SourceError if a document, or the text made from it, is too large to be read again. */
export function checkSize(text: string, document: Document): void {
  checkLength(text);
  plainValues(document, () => 1);
}

function* parsing(text: string): Steps<ParsedYaml> {
  const trimmed = trimLines(text);
  checkLength(trimmed);
  const lineCounter = new LineCounter();
  lineCounter.addNewLine(0);
  const parser = new Parser(lineCounter.addNewLine);
  const tokens: CST.Token[] = [];
  let count = 0;
  for (const lexeme of new Lexer().lex(trimmed)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (++count % LEXEMES_A_STEP === 0) yield;
  }
  // The library's own search for repeated keys takes quadratic time; plainValues finds them.
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false });
  const [first, second] = composer.compose([...tokens, ...parser.end()], true, trimmed.length);
  const document = first as Document;
  const surplus = second && { message: 'A file holds one specification', pos: second.range };
  // Later faults mostly follow from the first.
  const fault = document.errors[0] ?? surplus ?? document.warnings[0];
  if (fault) {
    const message = `Not valid YAML: ${fault.message}. Check the indentation, and quote values that hold punctuation`;
    throw new SourceError([{ line: lineCounter.linePos(fault.pos[0]).line, message }]);
  }
  yield;
  const lineAt: LineAt = (node) => lineCounter.linePos(node.range?.[0] ?? 0).line;
  const values = plainValues(document, lineAt);
  return { document, values, lineOf: (path, offset = 0) => findLine(document, lineAt, path, offset) };
}

/** The document as strings, arrays and objects. A key without even a colon has the value null. */
function plainValues(document: Document, lineAt: LineAt): unknown {
  const anchors = new Map<string, Node>();
  let count = 0;
  const refuse = (node: Node, message: string): never => {
    throw new SourceError([{ line: lineAt(node), message }]);
  };
  const convert = (node: unknown, depth: number, aliased: boolean): unknown => {
    if (!isNode(node)) return null;
    if (depth > MAX_DEPTH) refuse(node, 'Lists and mappings are nested too deeply');
    if (++count > MAX_VALUES) refuse(node, `A specification may have at most ${MAX_VALUES} values`);
    if (isAlias(node)) {
      const unknown = `*${node.source} refers to no anchor; put quotes around a value that starts with *`;
      return convert(anchors.get(node.source) ?? refuse(node, unknown), depth + 1, true);
    }
    if (node.anchor && !aliased) anchors.set(node.anchor, node);
    if (isScalar(node)) return String(node.value ?? '');
    if (isSeq(node)) return node.items.map((item) => convert(item, depth + 1, aliased));
    const entries = new Map<string, unknown>();
    for (const { key, value } of node.items) {
      if (!isScalar(key)) return refuse(node, 'A key must be a plain word');
      if (entries.has(String(key.value))) refuse(key, `"${String(key.value).slice(0, 40)}" is given twice`);
      entries.set(String(key.value), convert(value, depth + 1, aliased));
    }
    return Object.fromEntries(entries);
  };
  return convert(document.contents, 0, false) ?? {};
}

function findLine(document: Document, lineAt: LineAt, path: Path, offset: number): number {
  let node: unknown = document.contents;
  let line = isNode(node) ? lineAt(node) : 1;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    const start: unknown = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(start)) return line;
    line = lineAt(start);
    node = pair ? pair.value : start;
  }
  if (!isScalar(node) || node.type !== 'BLOCK_LITERAL') return line;
  return lineAt(node) + String(node.value).slice(0, offset).split('\n').length;
}
