// A link's `edges` say where each old text went: three ids for each, which are its own name and those
// of its first and last character. For a text that gave no character to a merge, they are the characters
// after and before its place, or its own name where there is none.
import type { IdRange } from '../ids.js';
import { isSameId, lastOf, lengthOf, rangeAt } from './ranges.js';
import type { CopyRecord } from './records.js';
import { isVisible, type Run } from './runs.js';
import { innerOf, type Snapshot } from './snapshot.js';

interface Side {
  item: Snapshot;
  text: Run[];
}

/** Characters of the new text, and those of an old one that they copy. */
interface Piece {
  parent: Side;
  name: IdRange;
  copy: IdRange;
}

/** The parents are in the order of the list. All that stands between two of them is taken to be alike. */
export function edgesOf(parents: Side[], child: Side, pieces: Piece[]): IdRange[] {
  const sizeFrom = (parent: Side): number =>
    lengthOf(pieces.filter((piece) => piece.parent === parent).map(({ copy }) => copy));
  const added = lengthOf(child.text) - lengthOf(pieces.map(({ copy }) => copy));
  const joint = Math.floor(added / Math.max(1, parents.length - 1));
  let offset = -joint;
  return parents.flatMap((parent) => {
    const size = sizeFrom(parent);
    const start = offset + joint;
    offset = start + size;
    return parent.item.textEntries.flatMap((entry) => {
      const runs = innerOf(entry)!.runs.filter(isVisible);
      const ends =
        !size && parents.length > 1
          ? [start, start - 1].map((index) => characterAt(child.text, index) ?? entry)
          : [runs[0], runs.length && lastOf(runs.at(-1)!)];
      return ends[1] ? [entry, ends[0] as IdRange, ends[1]].map((id) => rangeAt(id)) : [];
    });
  });
}

function characterAt(runs: Run[], index: number): IdRange | undefined {
  let rest = index;
  for (const { client, clock, length } of index < 0 ? [] : runs) {
    if (rest < length) return { client, clock: clock + rest, length: 1 };
    rest -= length;
  }
  return undefined;
}

/** The runs of an old text. If it gave nothing to a merge, traces of its neighbours there are added. */
export function withEdges(entry: Run, runs: Run[], links: CopyRecord[]): Run[] {
  const indexIn = ({ edges }: CopyRecord): number =>
    edges.findIndex((id, i) => i % 3 === 0 && isSameId(id, entry));
  const link = links.find((other) => indexIn(other) >= 0);
  if (!link) return runs;
  const index = indexIn(link);
  // A text's own first and last character are older than the item that was made from it.
  const isNeighbour = ({ client, clock }: IdRange): boolean =>
    client === link.copy.client && clock > link.copy.clock;
  const [next, previous] = link.edges
    .slice(index + 1, index + 3)
    .map((id): Run[] => (isNeighbour(id) ? [{ ...id, visible: false }] : []));
  return [...previous, ...runs, ...next];
}
