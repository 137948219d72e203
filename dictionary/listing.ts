import { type Dictionary, type Element, type Format, meaningWords, storageName } from './dictionary.ts';
import { valueTypeOf } from './elements.ts';

/** The lines that BRWDLIST prints. */
export function* listDictionary({ title, formats }: Dictionary): Generator<string, void> {
  const row = (name: string, offset: string, storage: string, type: string, notes: string): string =>
    `  ${name.padEnd(20)} ${offset.padStart(6)}  ${storage.padEnd(8)} ${type.padEnd(5)} ${notes}`.trimEnd();
  const listElement = (element: Element): string => {
    const { name, offset, key } = element;
    const said = [...meaningWords(element), ...(key ? ['KEY'] : [])].join(' ');
    return row(name, String(offset + 1), storageName(element), valueTypeOf(element).kind, said);
  };
  const listFormat = ({ name, file, recordBytes, elements }: Format): string[] => [
    '',
    `${name}: ${recordBytes} bytes, ${file.database ? `IMAGE ${file.type}` : `${file.type} file`}` +
      `${name === file.name ? '' : ` ${file.name}`}${file.database ? ` of ${file.database}` : ''}` +
      `${file.imported ? `, imported as ${file.imported}` : ''}`,
    row('Item', 'Offset', 'Storage', 'Type', ''),
    row('-'.repeat(20), '------', '--------', '----', ''),
    ...elements.map(listElement),
  ];
  yield `Title: ${title}`.trimEnd();
  for (const format of formats) yield* listFormat(format);
}
