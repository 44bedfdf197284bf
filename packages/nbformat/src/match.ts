import { Alignment, type Key } from './align.js';
import { Fingerprints, hashText } from './fingerprint.js';
import type { Place } from './place.js';
import { isObject, type Members } from './values.js';

/** Decides which old item of a list each new item continues. */
export class Matcher {
  readonly #hashes = new Fingerprints();
  readonly #renamed: ReadonlySet<unknown>;

  /** `renamed` are the old cells whose id was made up on reading. */
  constructor(renamed: ReadonlySet<unknown>) {
    this.#renamed = renamed;
  }

  /** For each item of `after`, its index in `before` or -1. */
  match(before: readonly unknown[], after: readonly unknown[], place: Place): ArrayLike<number> {
    if (place === 'cells') return this.#cells(before as Members[], after as Members[]);
    if (
      before.length === after.length &&
      (after.length === 1 || after.every((item, at) => item === before[at]))
    ) {
      return Int32Array.from(after.keys());
    }
    const alignment = new Alignment(before, after).equal((item) => this.#hashes.of(item));
    if (place === 'outputs')
      alignment.unique((output) =>
        isObject(output) ? this.#hashes.of([output.output_type, output.name]) : undefined,
      );
    return alignment.nearby().origins;
  }

  #cells(before: Members[], after: Members[]): Int32Array {
    const key =
      (of: (cell: Members) => number | undefined): Key =>
      (cell) =>
        of(cell as Members);
    const source = (part: (text: string) => string): Key =>
      key((cell) => (typeof cell.source === 'string' ? hashText(part(cell.source)) : undefined));
    // Cells with different ids are different cells, however alike.
    const related = (from: number, to: number): boolean =>
      before[from].id === undefined ||
      after[to].id === undefined ||
      this.#renamed.has(before[from]);
    return new Alignment(before, after)
      .unique(key(({ id }) => (typeof id === 'string' ? hashText(id) : undefined)))
      .equal((cell) => this.#hashes.of(cell, ['id']))
      .unique(
        source((text) => text),
        related,
      )
      .unique((cell) => this.#hashes.of(cell, ['id', 'source']), related)
      .unique(
        source((text) => text.split('\n', 1)[0]),
        related,
      )
      .unique(
        source((text) => text.slice(text.lastIndexOf('\n', text.length - 2) + 1)),
        related,
      )
      .nearby((from, to) => related(from, to) && before[from].cell_type === after[to].cell_type)
      .nearby(related).origins;
  }
}
