// The keys of a screen that shows one of a list of named things: tables, items, functions, parameters, selections.
// HP ALLBASE/BRW Tutorial, Lessons 3 and 4: Enter changes or renames what is shown, and the Add key makes another.
import { upshift } from '../../base/text.ts';
import { nameFault } from '../../dictionary/limits.ts';
import { FieldError, type Values } from '../../forms/form.ts';
import type { Specification } from '../spec/schema.ts';
import { MESSAGES } from './messages.ts';
import type { Places } from './places.ts';
import type { Report } from './report.ts';
import type { Key, Screen } from './screen.ts';

interface Named {
  readonly name: string;
}

export interface Kind<Part extends Named> {
  /** In messages: `Parameter`. */
  readonly noun: string;
  /** On softkeys: `Parm`. */
  readonly word: string;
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

  constructor(report: Report, kind: Kind<Part>, index?: number) {
    this.#report = report;
    this.#kind = kind;
    this.index = index ?? this.#inOrder()[0]?.index ?? -1;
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

  fault(values: Values): FieldError | undefined {
    return this.#report.fault(this.#kind.places(this.index, values));
  }

  get enter(): Screen['enter'] {
    const noun = this.#kind.noun.toLowerCase();
    return {
      help: `Stores your changes to the ${noun} shown; a new name renames it. On an empty form it adds one.`,
      run: (values) => this.#store(values, this.shown),
    };
  }

  get add(): Key {
    return {
      label: `Add ${this.#kind.word}`,
      help: `Makes a new ${this.#kind.noun.toLowerCase()} from what is typed, and keeps the one that was shown.`,
      readsForm: true,
      run: (values) => this.#store(values, undefined),
    };
  }

  get previous(): Key {
    return this.#stepKey('Prev', 'before', -1);
  }

  get next(): Key {
    return this.#stepKey('Next', 'after', 1);
  }

  get remove(): Key {
    return {
      label: `Delete ${this.#kind.word}`,
      help: `Deletes the ${this.#kind.noun.toLowerCase()} shown, once you confirm it.`,
      run: () => this.#delete(),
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

  #stepKey(word: string, side: string, direction: 1 | -1): Key {
    const noun = this.#kind.noun.toLowerCase();
    return {
      label: `${word} ${this.#kind.word}`,
      help: `Shows the ${noun} ${side} this one in the alphabet. Type a name first to jump to it (Quick Browse).`,
      run: ({ name = '' }) => this.#step(upshift(name.trim()), direction),
    };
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
