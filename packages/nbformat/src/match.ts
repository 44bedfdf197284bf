import {
  Alignment,
  hashText,
  isObject,
  type Fingerprints,
  type Hasher,
  type Members,
} from '@ydocs/base/internal';
import type { Place } from './place.js';

/**
 * For each item of `after`, the index of the item of `before` that it continues, or -1. `renamed`
 * are the old cells whose id was made up on reading.
 */
export function matchItems(
  before: unknown[],
  after: unknown[],
  place: Place,
  hashes: Fingerprints,
  renamed: ReadonlySet<unknown>,
): Int32Array {
  if (place === 'cells')
    return matchCells(before as Members[], after as Members[], hashes, renamed);
  const alignment = new Alignment(before, after).equal((item) => hashes.of(item));
  if (place === 'outputs') {
    alignment.unique((output) =>
      isObject(output) ? hashes.of([output.output_type, output.name]) : undefined,
    );
  }
  return alignment.nearby().origins;
}

/** Hashes a part of one of a cell's strings. */
function by(key: string, part = (text: string): string => text): Hasher {
  return (cell) => {
    const text = (cell as Members)[key];
    return typeof text === 'string' ? hashText(part(text)) : undefined;
  };
}

const firstLine = (text: string): string => text.split('\n', 1)[0];
const lastLine = (text: string): string => text.slice(text.lastIndexOf('\n', text.length - 2) + 1);

function matchCells(
  before: Members[],
  after: Members[],
  hashes: Fingerprints,
  renamed: ReadonlySet<unknown>,
): Int32Array {
  // Cells with different ids are different cells, however alike.
  const related = (from: number, to: number): boolean =>
    before[from].id === undefined || after[to].id === undefined || renamed.has(before[from]);
  return new Alignment(before, after)
    .unique(by('id'))
    .equal((cell) => hashes.of(cell, ['id']))
    .unique(by('source'), related)
    .unique((cell) => hashes.of(cell, ['id', 'source']), related)
    .unique(by('source', firstLine), related)
    .unique(by('source', lastLine), related)
    .nearby((from, to) => related(from, to) && before[from].cell_type === after[to].cell_type)
    .nearby(related).origins;
}
