// The refusals of the memory budget. They are all ours.
import { own } from '../../base/index.ts';

const ADVICE = 'End one of its programs or jobs, or work on less at a time.';

export const memoryErrors = {
  accountFull: (account: string, bytes: number) =>
    own(`This would take account ${account} past its ${bytes / 2 ** 20} MB of memory.\n${ADVICE}`),
  systemFull: (account: string) =>
    own(`The system is short of memory, and account ${account} can have no more.\n${ADVICE}`),
};
