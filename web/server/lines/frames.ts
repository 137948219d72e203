// Checks the text frames that a client sends.
import * as z from 'zod';
import type { ClientMessage } from '../../protocol/index.ts';

const MAX_TEXT_BYTES = 1024;

const count = z.int().min(0);
const FRAME: z.ZodType<ClientMessage> = z.discriminatedUnion('type', [
  z.object({ type: z.literal('open'), outside: z.object({ line: z.string(), token: z.string() }).optional() }),
  z.object({ type: z.literal('resume'), key: z.string(), received: count, sent: count }),
  z.object({ type: z.literal('ack'), received: count }),
  z.object({ type: z.literal(['break', 'ping']) }),
]);

/** Undefined if the frame is malformed. */
export function parseFrame(frame: Buffer): ClientMessage | undefined {
  try {
    return frame.length > MAX_TEXT_BYTES ? undefined : FRAME.parse(JSON.parse(frame.toString()));
  } catch {
    return undefined;
  }
}
