// The keys of a screen that shows one of a list of named things: tables, items, functions, parameters, selections.
// HP ALLBASE/BRW Tutorial, Lessons 3 and 4: Enter changes or renames what is shown, and the Add key makes another.
import { upshift } from '../../base/index.ts';
import { nameFault } from '../../dictionary/index.ts';
import { FieldError, type Form, type Values } from '../../forms/index.ts';
import type { Specification } from '../spec/index.ts';
import { MESSAGES } from './messages.ts';
import type { Places } from './places.ts';
import type { Report } from './report.ts';
import type { Drawing, Key } from './screen.ts';

interface Named {
  readonly name: string;
}

interface Kind<Part extends Named> {
  /** In messages: `Parameter`. */
  readonly noun: string;
  /** On softkeys: `Parm`. */
  readonly word: string;
  /** The place in the list of the part to show first. Absent, it is the first in the alphabet. */
  readonly first?: number;
  list(specification: Specification): Part[];
  /** The part that the form describes. `old` is the one being changed, if any. */
  read(values: Values, old: Part | undefined): Part;
  /** The fields for the part at `index` in the list. */
  places(index: number, values: Values): Places;
  /** Brings the rest of `draft` into line with a part that has been added, changed or deleted. */
  follow?(draft: Specification, before: Part | undefined, after: Part | undefined): void | Promise<void>;
}

/** The form's field for the name is `name`. */
export class ListEditor<Part extends Named> {
  /** The place in the list of the part on the screen; -1 while the form is empty. */
  index: number;
  readonly #report: Report;
  readonly #kind: Kind<Part>;

  constructor(report: Report, kind: Kind<Part>) {
    this.#report = report;
    this.#kind = kind;
    this.index = kind.first ?? this.#inOrder()[0]?.index ?? -1;
  }

  get parts(): readonly Part[] {
    return this.#kind.list(this.#report.specification);
  }

  get shown(): Part | undefined {
    return this.parts[this.index];
  }

  /** The part on the screen, for a key that cannot do without one. */
  needed(): Part {
    if (!this.shown) throw new FieldError(MESSAGES.noneShown(this.#kind.noun), 'name');
    return this.shown;
  }

  /** `part` is for the banner. */
  drawing(form: Form, values: Values, part?: string): Drawing {
    const fault = this.#report.fault(this.#kind.places(this.index, values));
    return { form, subject: this.#report.subject(part), values, browse: 'name', fault };
  }

  /** Enter, and the softkeys. */
  keys(): Record<'enter' | 'add' | 'previous' | 'next' | 'remove', Key> {
    const { word } = this.#kind;
    const noun = this.#kind.noun.toLowerCase();
    const step = (verb: string, side: string, direction: 1 | -1): Key => ({
      label: `${verb} ${word}`,
      help: `Shows the ${noun} ${side} this one in the alphabet. Type a name first to jump to it (Quick Browse).`,
      run: ({ name = '' }) => this.#step(upshift(name.trim()), direction),
    });
    return {
      enter: {
        label: 'Enter',
        help: `Stores your changes to the ${noun} shown; a new name renames it. On an empty form it adds one.`,
        run: (values) => this.#store(values, this.shown),
      },
      add: {
        label: `Add ${word}`,
        help: `Makes a new ${noun} from what is typed, and keeps the one that was shown.`,
        readsForm: true,
        run: (values) => this.#store(values, undefined),
      },
      previous: step('Prev', 'before', -1),
      next: step('Next', 'after', 1),
      remove: {
        label: `Delete ${word}`,
        help: `Deletes the ${noun} shown, once you confirm it.`,
        run: () => this.#delete(),
      },
    };
  }

  async #store(values: Values, old: Part | undefined): Promise<string> {
    const { noun } = this.#kind;
    const { name = '' } = values;
    const taken = name !== old?.name && this.parts.some((part) => part.name === name);
    const fault = nameFault(name) ?? (taken && MESSAGES.exists(noun, name));
    if (fault) throw new FieldError(fault, 'name');
    const part = this.#kind.read(values, old);
    if (old && old.name !== name) await this.#report.stack.confirm(MESSAGES.confirmRenaming(noun));
    const draft = this.#report.draft();
    const index = old ? this.index : this.parts.length;
    const stored = structuredClone(part);
    this.#kind.list(draft)[index] = stored;
    await this.#kind.follow?.(draft, old, stored);
    await this.#report.store(draft, this.#kind.places(index, values));
    this.index = index;
    return old ? MESSAGES.modified(noun) : MESSAGES.added(noun);
  }

  async #delete(): Promise<string> {
    const old = this.needed();
    await this.#report.stack.confirm(MESSAGES.confirmDeletion(this.#kind.noun, old.name));
    const draft = this.#report.draft();
    this.#kind.list(draft).splice(this.index, 1);
    await this.#kind.follow?.(draft, old, undefined);
    await this.#report.store(draft);
    this.index = -1;
    return MESSAGES.deleted(this.#kind.noun);
  }

  /** The list is a ring. A typed name that is not in it lands on its neighbour. */
  #step(typed: string, direction: 1 | -1): undefined {
    const ring = direction > 0 ? this.#inOrder() : this.#inOrder().reverse();
    const [first] = ring;
    if (!first) throw new FieldError(MESSAGES.noneYet(this.#kind.noun));
    const browsing = typed !== '' && typed !== this.shown?.name;
    const found = browsing
      ? ring.find(({ name }) => (direction > 0 ? name >= typed : name <= typed))
      : ring[ring.findIndex(({ index }) => index === this.index) + 1];
    const { index } = found ?? first;
    if (index === this.index && !browsing) throw new FieldError(MESSAGES.onlyOne(this.#kind.noun));
    this.index = index;
  }

  #inOrder(): { name: string; index: number }[] {
    const entries = this.parts.map(({ name }, index) => ({ name, index }));
    return entries.sort((one, other) => (one.name < other.name ? -1 : 1));
  }
}
