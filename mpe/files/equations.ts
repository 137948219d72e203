// File equations, after the FILE command in HP's Commands Reference (32650-90864).
import { type FileAttributes, MAX_RECORD_BYTES } from './label.ts';
import { fileErrors } from './messages.ts';
import { nameAtPath } from './names.ts';

/** What a FILE command said. Whatever is present overrides what the program asks for. */
export interface Equation {
  /** A file name, a `$` system file or a `*` back reference. Absent, the formal name is the actual one. */
  readonly actual?: string;
  readonly domain?: 'NEW' | 'OLD' | 'OLDTEMP';
  readonly disposition?: 'SAVE' | 'TEMP' | 'DEL';
  /** Who else may have the file meanwhile: nobody, readers, or anyone. */
  readonly sharing?: 'EXC' | 'SEMI' | 'SHR';
  readonly append?: boolean;
  /** `ACC=IN` */
  readonly readOnly?: boolean;
  /** Its record size leaves out carriage control, as REC= does. */
  readonly attributes?: Partial<FileAttributes>;
  readonly device?: string;
  readonly priority?: number;
  readonly copies?: number;
  readonly spsave?: boolean;
  readonly private?: boolean;
}

/** Where a name leads once equations have had their say. */
export interface Target extends Equation {
  readonly actual: string;
}

/** The attributes after an equation, or BUILD's keywords, have had their say. Carriage control adds a byte. */
export function overridden(own: FileAttributes, said: Partial<FileAttributes> = {}): FileAttributes {
  const merged = { ...own, ...said };
  const textBytes = said.recordBytes ?? own.recordBytes - Number(own.cctl);
  return { ...merged, recordBytes: Math.min(Math.max(textBytes + Number(merged.cctl), 1), MAX_RECORD_BYTES) };
}

/** The file equations of one job or session. */
export class Equations {
  /** By formal name in upper case, each with the text that LISTEQ shows. */
  readonly byName = new Map<string, Equation & { readonly text: string }>();

  /** Programs obey equations unasked (`implicit`); commands obey them only through `*name`. */
  resolve(reference: string, implicit: boolean): Target {
    let target: Target = { actual: nameAtPath(reference.trim()) ?? reference.trim().toUpperCase() };
    const seen = new Set<string>();
    for (let obey = implicit; obey || target.actual.startsWith('*'); obey = false) {
      const formal = target.actual.replace(/^\*/, '');
      const equation = this.byName.get(formal.replace(/\/[^.]*/, ''));
      if (!equation) {
        if (formal === target.actual) break;
        throw fileErrors.noEquation(formal.replace(/\/[^.]*/, ''));
      }
      if (seen.has(formal)) throw fileErrors.circularEquation(formal.replace(/\/[^.]*/, ''));
      seen.add(formal);
      const attributes = { ...equation.attributes, ...target.attributes };
      target = { ...equation, ...target, attributes, actual: equation.actual?.toUpperCase() ?? formal };
    }
    return target;
  }
}
