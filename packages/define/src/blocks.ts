// Finds an array's items by index, and their indexes by id, without walking the array.
//
// A `Y.Array` is a linked list of Yjs items. Tombstones stay in it, so an id marks a place for good.
// The list is cut into blocks at such ids, and each block knows how many elements it has:
//
//     list      a b x c | d x x e | f g        x is a tombstone
//     count           3 |       2 |   2
//     offset    0         3         5          so `e` is at 3 + 1
//
// A search walks within one block. An edit makes one block stale, which is counted anew.
//
// Invariants:
//   - Whoever changes the array calls `touch` for each id that came or went, before the next search.
//   - Counting a block again is always right, so touching too much only costs time.
import {
  firstItem,
  itemAt,
  searchRanges,
  visibleLength,
  type Id,
  type ListItem,
} from '@ydocs/core/internal';
import type * as Y from 'yjs';

/** Yjs items in a block. One that has grown to twice as many is split. */
const SIZE = 48;

interface Block {
  /** Its first id. The first block has none, since elements can come ahead of any id. */
  start?: Id;
  count: number;
  /** Its place among the blocks, and the number of elements before it. */
  index: number;
  offset: number;
}

/** Hears of an item's part that is in a block: its first id, and the elements in it. Returns true to stop. */
type Visitor = (item: ListItem, from: number, count: number) => boolean | undefined;

export class Blocks {
  readonly #blocks: Block[] = [{ count: 0, index: 0, offset: 0 }];
  /** By client, the first ids of the blocks, sorted. */
  readonly #starts = new Map<number, { clock: number; len: 1; block: Block }[]>();
  readonly #stale = new Set<Block>(this.#blocks);

  constructor(private readonly array: Y.Array<unknown>) {}

  touch(id: Id, length: number): void {
    this.#stale.add(this.#locate(id).block);
    // Consecutive ids that are one item now may have been several when the blocks were cut.
    const starts = this.#starts.get(id.client) ?? [];
    for (let i = searchRanges(starts, id.clock); starts[i]?.clock < id.clock + length; i++)
      this.#stale.add(starts[i].block);
  }

  /** The number of elements before an id, which may be a tombstone's. */
  indexOf(id: Id): number {
    this.#refresh();
    const { block, before } = this.#locate(id);
    return block.offset + before;
  }

  /** The index must be in range. */
  idAt(index: number): Id {
    this.#refresh();
    const blocks = this.#blocks;
    let low = 0;
    for (let high = blocks.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (blocks[middle].offset <= index) low = middle;
      else high = middle - 1;
    }
    let rest = index - blocks[low].offset;
    let found!: Id;
    this.#walk(blocks[low], ({ id }, from, count) => {
      if (rest < count) found = { client: id.client, clock: from + rest };
      rest -= count;
      return rest < 0;
    });
    return found;
  }

  /** Walks left from an id to the start of its block. */
  #locate(id: Id): { block: Block; before: number } {
    let before = 0;
    let item: ListItem | null = itemAt(this.array.doc!, id);
    let end = id.clock;
    let last = id.clock;
    while (item) {
      const starts = this.#starts.get(item.id.client);
      const start = starts?.[searchRanges(starts, last + 1) - 1];
      const isHere = !!start && start.clock >= item.id.clock;
      if (visibleLength(item)) before += end - (isHere ? start.clock : item.id.clock);
      if (isHere) return { block: start.block, before };
      item = item.left;
      end = item ? item.id.clock + item.length : 0;
      last = end - 1;
    }
    return { block: this.#blocks[0], before };
  }

  #walk({ start, index }: Block, visit: Visitor): void {
    const next = this.#blocks[index + 1]?.start;
    let item = start ? itemAt(this.array.doc!, start) : firstItem(this.array);
    let from = start?.clock;
    for (; item; item = item.right) {
      const { client, clock } = item.id;
      const end = clock + item.length;
      const isLast = next?.client === client && next.clock >= clock && next.clock < end;
      const first = from ?? clock;
      const length = (isLast ? next.clock : end) - first;
      if (length && visit(item, first, visibleLength(item) && length)) return;
      if (isLast) return;
      from = undefined;
    }
  }

  #refresh(): void {
    const blocks = this.#blocks;
    if (!this.#stale.size) return;
    // From the last, so that a split leaves the indexes of the others as they are.
    const stale = [...this.#stale].sort((a, b) => b.index - a.index);
    for (const block of stale) this.#count(block);
    this.#stale.clear();
    for (let i = stale.at(-1)!.index + 1; i < blocks.length; i++) {
      blocks[i].index = i;
      blocks[i].offset = blocks[i - 1].offset + blocks[i - 1].count;
    }
  }

  #count(block: Block): void {
    const added: Block[] = [];
    let current = block;
    let items = 0;
    block.count = 0;
    this.#walk(block, ({ id }, from, count) => {
      if (items && items % SIZE === 0) {
        current = { start: { client: id.client, clock: from }, count: 0, index: 0, offset: 0 };
        added.push(current);
      }
      items++;
      current.count += count;
      return undefined;
    });
    // The remainder stays with the block before it.
    const remainder = added.pop();
    (added.at(-1) ?? block).count += remainder?.count ?? 0;
    if (!added.length) return;
    const following = this.#blocks.splice(block.index + 1);
    for (const next of [...added, ...following]) this.#blocks.push(next);
    for (const next of added) {
      const { client, clock } = next.start!;
      const starts = this.#starts.get(client) ?? [];
      this.#starts.set(client, starts);
      starts.splice(searchRanges(starts, clock), 0, { clock, len: 1, block: next });
    }
  }
}
