import { readDictionary } from '../../dictionary/index.ts';
import { FILE_CODES, type Process } from '../../mpe/index.ts';
import { loadConfiguration, loadPlan } from '../reports/index.ts';

/** Each schema takes tens of milliseconds at its first use. A fault in a file is left for its user to meet. */
export async function warmUp(process: Process): Promise<void> {
  const labels = process.files.list('@.@.@');
  const readOne = (wanted: number, read: typeof loadPlan | typeof readDictionary): unknown => {
    const label = labels.find(({ code }) => code === wanted);
    return label && read(process, { label, domain: 'permanent' });
  };
  const reads = [readOne(FILE_CODES.REXNM, loadPlan), readOne(FILE_CODES.RDIC, readDictionary)];
  await Promise.allSettled([...reads, loadConfiguration(process)]);
}
