export { numberReader, numberWriter, spellingsOf } from './numbers.ts';
export { compareBytes, type ItemComparer, itemComparer } from './order.ts';
export { type TextReader, type TextWriter, textReader, textWriter, upshift } from './text.ts';
export {
  type CountedType,
  type ItemLetter,
  type ItemType,
  isRealType,
  isTextType,
  isValidType,
  itemTypeName,
  type NumberReader,
  type NumberWriter,
  parseItemType,
  wholeRange,
} from './types.ts';
