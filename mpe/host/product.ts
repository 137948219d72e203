import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const { name, version } = require('#package') as { name: string; version: string };

/** What banners and listings call this system. */
export const PRODUCT = { name, version } as const;

/** The real path of a file that ships in the package, whether we run from the source or from dist/. */
export function packagePath(...parts: string[]): string {
  return join(dirname(require.resolve('#package')), ...parts);
}
