// Given to `node --import`, writes the URL of each module that is imported to the file that MODULE_LIST names.
import { appendFileSync } from 'node:fs';
import { register } from 'node:module';

// Node loads this file a second time for its hook, in a thread of its own.
if (!import.meta.url.endsWith('?hook')) register(`${import.meta.url}?hook`);

export async function resolve(specifier, context, nextResolve) {
  const resolved = await nextResolve(specifier, context);
  appendFileSync(process.env.MODULE_LIST, `${resolved.url}\n`);
  return resolved;
}
