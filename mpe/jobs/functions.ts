// JINFO and JOBCNT: what the job table says of a job or session.
import { HostError } from '../../base/index.ts';
import { assign, type CiFunction, errorNumber } from '../ci/index.ts';
import { JOB_INFO_ITEMS, jobInfo } from './info.ts';
import { jobSelection } from './selection.ts';
import { jobTable } from './table.ts';

export const JOBCNT: CiFunction = {
  name: 'JOBCNT',
  parameters: 'jobs[,listvar]',
  summary: 'How many jobs and sessions, in any state, fit a name such as "NIGHTLY,@.@". listvar gets them, as "J5 S2".',
  example: ['JOBCNT("NOSUCH,@.@")', '0'],
  unevaluated: [1],
  run(call) {
    const { host, variables } = call.process;
    const found = jobTable(host)
      .list()
      .filter(jobSelection({ text: call.string(0), column: 0 }).matches);
    if (call.has(1)) assign(variables, call.variable(1), found.map(({ id }) => id.slice(1)).join(' '));
    return found.length;
  },
};

export const JINFO: CiFunction = {
  name: 'JINFO',
  parameters: 'job,item[,statusvar]',
  summary:
    'A fact about a job or session such as "#J12", or with 0 your own. Given a statusvar, an error goes there ' +
    `as a number and the value is "". The items: ${JOB_INFO_ITEMS.join(', ')}.`,
  example: ['JINFO("#J9999", "EXISTS")', 'FALSE'],
  unevaluated: [2],
  run(call) {
    const { logon, variables } = call.process;
    const [id, item] = [String(call.value(0)), call.string(1)];
    if (!call.has(2)) return jobInfo(logon, id, item);
    assign(variables, call.variable(2), 0);
    try {
      return jobInfo(logon, id, item);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      variables.set(call.variable(2), errorNumber(error));
      return '';
    }
  },
};
