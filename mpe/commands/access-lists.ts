// Access lists such as `(R,X:ANY;W:CR)` and capability lists: reading them, and showing them.
import type { AccessMatrix, AccessMode, Capability, UserClass } from '../accounts/index.ts';
import { CAPABILITIES } from '../accounts/index.ts';
import { at, listOf, oneOf, slice, split, syntaxErrors, type ValueType } from '../ci/index.ts';

export const MODE_NAMES: Record<AccessMode, string> = {
  R: 'READ',
  W: 'WRITE',
  A: 'APPEND',
  L: 'LOCK',
  X: 'EXECUTE',
  S: 'SAVE',
};

/** `modes` is their letters. A mode that the list leaves out is granted to nobody. */
export function accessList(modes: string, ...classes: UserClass[]): ValueType<AccessMatrix> {
  return (field) => {
    if (!/^\(.*\)$/.test(field.text)) throw syntaxErrors.expected('an access list in brackets, such as (R,X:ANY;W:AC)');
    const matrix: Partial<Record<AccessMode, UserClass[]>> = {};
    for (const clause of split(slice(field, 1, -1), ';')) {
      const [granted, to, extra] = split(clause, ':');
      if (!granted || !to || extra) throw at(clause, syntaxErrors.expected('modes, a colon and classes of users'));
      const users = listOf(oneOf(...classes))(to);
      for (const mode of listOf(oneOf(...([...modes] as AccessMode[])))(granted)) {
        matrix[mode] = [...new Set([...(matrix[mode] ?? []), ...users])];
      }
    }
    return matrix;
  };
}

/** A row for each of `modes`, with `title` before the first. */
export function matrixLines(title: string, matrix: AccessMatrix, modes: string): string[] {
  return ([...modes] as AccessMode[]).map((mode, row) => {
    const lead = row === 0 ? title : ' '.repeat(title.length);
    return `${lead}${MODE_NAMES[mode].padEnd(8)}: ${(matrix[mode] ?? []).join(', ')}`;
  });
}

type CapabilityEdit = (before: readonly Capability[]) => Capability[];

/** `IA,BA` replaces a set. `+PH,-ND` edits it, and a sign holds until the next one. */
export function capabilityList(allowed: readonly Capability[] = CAPABILITIES): ValueType<CapabilityEdit> {
  return (field) => {
    const edits = /^[+-]/.test(field.text);
    const wanted = new Map<Capability, boolean>();
    let adds = true;
    listOf((part) => {
      const signed = edits && /^[+-]/.test(part.text);
      if (signed) adds = part.text.startsWith('+');
      wanted.set(oneOf(...allowed)(signed ? slice(part, 1) : part), adds);
    })(field);
    return (before) => CAPABILITIES.filter((each) => wanted.get(each) ?? (edits && before.includes(each)));
  };
}
