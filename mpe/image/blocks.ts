// One data set's blocks, as a reader or a change sees them.

import type { AreaId, Change, DiscView } from '../../store/index.ts';

export class SetBlocks {
  readonly #area: AreaId;
  readonly #view: DiscView;
  readonly #edited = new Map<number, Buffer>();

  /** Only a view that is a change can be edited. */
  constructor(view: DiscView, area: AreaId) {
    this.#view = view;
    this.#area = area;
  }

  read(number: number): Buffer | undefined {
    return this.#edited.get(number) ?? this.#view.block(this.#area, number);
  }

  /** A new block is `size` zeros. */
  edit(number: number, size: number): Buffer {
    const edited = this.#edited.get(number);
    if (edited) return edited;
    const block = (this.#view as Change).editBlock(this.#area, number, size);
    this.#edited.set(number, block);
    return block;
  }

  /** Lengthens a block that is being edited. */
  grow(number: number, size: number): Buffer {
    (this.#view as Change).putBlock(this.#area, number, Buffer.concat([this.edit(number, size)], size));
    this.#edited.delete(number);
    return this.edit(number, size);
  }

  forget(): void {
    this.#edited.clear();
  }
}
