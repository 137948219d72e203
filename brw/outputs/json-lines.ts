import { isException, isNumeric, type Value, type ValueType } from '../../base/index.ts';
import { plainText } from '../language/index.ts';
import type { RowFormat } from './format.ts';
import { lineWriter, textAttributes } from './text.ts';

/** As in `\u001b`. */
const MOST_CHARACTER_BYTES = 6;

export const JSON_LINES_FORMAT: RowFormat = {
  title: 'JSON Lines',
  help: 'JSONL has a JSON object on each line.',
  appendable: true,
  attributes: (table) => textAttributes(table, MOST_CHARACTER_BYTES),
  open({ columns }, target) {
    const [keys, put] = [columns.map(({ name }) => JSON.stringify(name)), lineWriter(target)];
    return {
      write(values) {
        let taken = 0;
        const members = columns.map(({ type, elements }, index) => {
          const next = (): string => jsonValue(values[taken++] as Value, type);
          return `${keys[index]}:${elements ? `[${Array.from({ length: elements }, next).join(',')}]` : next()}`;
        });
        put(`{${members.join(',')}}`);
      },
    };
  },
};

function jsonValue(value: Value, type: ValueType): string {
  if (isException(value)) return 'null';
  return isNumeric(type) ? plainText(value, type) : JSON.stringify(plainText(value, type));
}
