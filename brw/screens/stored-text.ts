// A specification's text while it is edited. A small one is kept parsed; a large one is left to the compiler's thread.
import type { Process } from '../../mpe/index.ts';
import { paced } from '../language/index.ts';
import { inCompilerThread } from '../reports/index.ts';
import type { Specification, SpecificationDocument } from '../spec/index.ts';
import { checkSpecification, readingSpecification, reviseDocument } from '../spec/index.ts';

const SMALL_CHARACTERS = 16_000;
/** Aliases let a short text stand for a large specification. */
const ANCHOR = /[\s,[{]&\S/;

export interface StoredText {
  readonly text: string;
  readonly specification: Specification;
  /** Only for a small text. */
  readonly document?: SpecificationDocument['document'];
}

const isSmall = (text: string): boolean => text.length <= SMALL_CHARACTERS && !ANCHOR.test(text);

/** Throws a SourceError, as do the others here. */
export async function parseText(process: Process, text: string): Promise<StoredText> {
  if (!isSmall(text)) return { text, specification: await inCompilerThread(process, 'readSpecification', text) };
  const { specification, document } = await paced(readingSpecification(text), () => process.pace());
  return { text, specification, document };
}

/** Holds a changed copy of the stored specification to the limits of the format. */
export async function checkDraft(
  process: Process,
  { document }: StoredText,
  draft: Specification,
): Promise<Specification> {
  return document ? checkSpecification(draft) : inCompilerThread(process, 'checkSpecification', draft);
}

/** Gives `stored` itself if nothing differs. Otherwise its document is changed, even if this throws. */
export async function reviseText(
  process: Process,
  stored: StoredText,
  specification: Specification,
): Promise<StoredText> {
  const { document } = stored;
  const text = document
    ? reviseDocument({ specification: stored.specification, document }, specification)
    : await inCompilerThread(process, 'reviseText', { text: stored.text, specification });
  return text === undefined ? stored : { text, specification, document: isSmall(text) ? document : undefined };
}
