// The programs that are made of screens.

import { HostError } from '../../base/index.ts';
import { FieldError } from '../../forms/index.ts';
import type { Process } from '../../mpe/index.ts';
import { programErrors } from '../reports/index.ts';
import { onlineReview } from './online-review.ts';
import { showScreens } from './screen-stack.ts';
import { requestNamed, selectReport } from './select-report.ts';
import { setup } from './setup.ts';

/** BRWSTART's PARM. HP ALLBASE/BRW Reference Manual, "BRWSTARTREQUEST". */
const START_SCREENS = ['request', 'select', 'review'] as const;

export function brw(process: Process): Promise<void> {
  if (process.parm !== 0) throw programErrors.badParm('BRW', process.parm, 'none');
  return showScreens(process, async (stack) => selectReport(stack, process.info.trim(), true));
}

export function brwstart(process: Process): Promise<void> {
  const name = process.info.trim();
  const start = START_SCREENS[process.parm];
  if (!start) throw programErrors.badParm('BRWSTART', process.parm, '0 to request, 1 to select or 2 to review');
  return showScreens(process, async (stack) => {
    try {
      if (start === 'review') return await onlineReview(stack, name, 'report');
      return start === 'request' && name ? await requestNamed(stack, name) : selectReport(stack, name, false);
    } catch (error) {
      throw error instanceof FieldError ? new HostError(error.message) : error;
    }
  });
}

export function brwsetup(process: Process): Promise<void> {
  if (process.parm !== 0) throw programErrors.badParm('BRWSETUP', process.parm, 'none');
  return showScreens(process, setup);
}
