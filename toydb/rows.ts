// Puts TOYDB's rows in, as `hp3000 load` does. The dictionary must describe it already.

import { readFileSync } from 'node:fs';
import { loadCsv } from '../brw/data.ts';
import { packagePath } from '../mpe/host/product.ts';
import { outsideBytes } from '../mpe/io/text.ts';
import type { Process } from '../mpe/process/process.ts';

const SETS = ['CUSTOMERS', 'PRODUCTS', 'ORDERS', 'ORDER-DETAILS'];

export async function loadRows(process: Process): Promise<void> {
  for (const name of SETS) {
    const file = outsideBytes(`${name}.csv`, readFileSync(packagePath('toydb', 'sources', `${name}.csv`)));
    await loadCsv(process, { location: 'TOYDB', name }, file);
  }
}
