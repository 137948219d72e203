import type { Process } from '../process/index.ts';
import { ciErrors } from './messages.ts';

/**
 * Asks a yes-or-no question in a session; in a job, or with redirection, the answer is `unasked`. A script that has
 * something else on its next line fails, since that line was not meant as an answer.
 */
export async function confirm(process: Process, question: string, unasked = true): Promise<boolean> {
  if (process.tty.kind === 'batch') return unasked;
  for (;;) {
    const answer = (await process.ask(question))?.trim().toUpperCase();
    if (answer === 'Y' || answer === 'YES') return true;
    if (answer === 'N' || answer === 'NO' || answer === '') return false;
    if (answer === undefined || process.tty.kind === 'script') throw ciErrors.expectedYesOrNo();
  }
}
