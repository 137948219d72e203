// What a name and a record may be, in a dictionary and in a report alike.

export const MAX_NAME = 20;
export const MAX_RECORD_BYTES = 32_767;

/**
 * Why `name` cannot name a table, item, function, parameter or selection set; undefined if it can.
 * HP ALLBASE/BRW Reference Manual, "Naming Conventions".
 */
export function nameFault(name: string): string | undefined {
  if (name === '') return 'A name is needed';
  if (name.length > MAX_NAME) return `${name.slice(0, 40)} is longer than ${MAX_NAME} characters`;
  if (!/^[\p{L}$#@]/u.test(name)) return `${name} must start with a letter, $, # or @`;
  if (/[\s.,()]/.test(name)) return `${name} cannot hold a period, parenthesis, blank or comma`;
  return undefined;
}
