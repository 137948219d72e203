// A thread that decodes a large dictionary.
import { serveTasks } from '../mpe/index.ts';
import { type Dictionary, decodeDictionary, type Format } from './dictionary.ts';

const ITEMS_IN_A_BATCH = 2000;

export interface DecoderProtocol {
  readonly task: { readonly bytes: Uint8Array; readonly name: string };
  /** The formats come in batches, since receiving a large dictionary whole would hold up the host. */
  readonly message: Format[];
  readonly reply: unknown;
  readonly result: Omit<Dictionary, 'formats'>;
}

serveTasks<DecoderProtocol>(async ({ bytes, name }, host) => {
  const { formats, ...heading } = decodeDictionary(bytes, name);
  let [start, items] = [0, 0];
  for (const [index, { elements }] of formats.entries()) {
    items += 1 + elements.length;
    if (items < ITEMS_IN_A_BATCH && index < formats.length - 1) continue;
    await host.send(formats.slice(start, index + 1));
    [start, items] = [index + 1, 0];
  }
  return heading;
});
