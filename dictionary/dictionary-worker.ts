// A thread that decodes a large dictionary.
import { serveTasks } from '../mpe/index.ts';
import { type Dictionary, DictionaryError, decodeDictionary, type Format } from './dictionary.ts';

const ITEMS_IN_A_BATCH = 2000;

export interface DecoderProtocol {
  readonly task: Uint8Array;
  /** The formats come in batches, since receiving a large dictionary whole would hold up the host. */
  readonly message: Format[];
  readonly reply: unknown;
  readonly result: Omit<Dictionary, 'formats'> | { readonly fault: string };
}

serveTasks<DecoderProtocol>(async (bytes, host) => {
  try {
    const { formats, ...heading } = decodeDictionary(bytes);
    let [start, items] = [0, 0];
    for (const [index, { elements }] of formats.entries()) {
      items += 1 + elements.length;
      if (items < ITEMS_IN_A_BATCH && index < formats.length - 1) continue;
      await host.send(formats.slice(start, index + 1));
      [start, items] = [index + 1, 0];
    }
    return heading;
  } catch (error) {
    if (error instanceof DictionaryError) return { fault: error.message };
    throw error;
  }
});
