// Checks the text frames that a client sends.
import type { ClientMessage } from '../../protocol/frames.ts';

type Fields = Record<string, unknown>;

const MAX_TEXT_BYTES = 1024;

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const isText = (value: unknown): boolean => typeof value === 'string';

const SHAPES: Record<ClientMessage['type'], (fields: Fields) => boolean> = {
  open: ({ outside }) =>
    outside === undefined || (isText((outside as Fields)?.line) && isText((outside as Fields).token)),
  resume: ({ key, received, sent }) => isText(key) && isCount(received) && isCount(sent),
  ack: ({ received }) => isCount(received),
  break: () => true,
  ping: () => true,
};

/** Undefined if the frame is malformed. */
export function parseFrame(frame: Buffer): ClientMessage | undefined {
  if (frame.length > MAX_TEXT_BYTES) return undefined;
  try {
    const message = JSON.parse(frame.toString());
    const known = isText(message.type) && Object.hasOwn(SHAPES, message.type);
    return known && SHAPES[message.type as ClientMessage['type']](message) ? message : undefined;
  } catch {
    return undefined;
  }
}
