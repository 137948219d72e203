// A thread that parses long schemas.
import { serveTasks } from '../../process/index.ts';
import { type ParsedSchema, parseSchema, type SchemaText } from './parser.ts';

export interface SchemaProtocol {
  readonly task: SchemaText;
  readonly message: never;
  readonly reply: never;
  readonly result: ParsedSchema;
}

serveTasks<SchemaProtocol>(async (text) => parseSchema(text));
