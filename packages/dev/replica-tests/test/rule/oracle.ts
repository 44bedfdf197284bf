import { readUpdate } from '@ydocs/core/internal';
import type { Node } from './room.js';

const marksIn = (text: string): string[] => text.match(/[^\0-\xff]/gu) ?? [];
const shownBy = ({ notebook }: Node): string[] =>
  marksIn(notebook.cells.map((cell: any) => cell.getSource()).join());
const strandedAt = ({ notebook }: Node): string[] =>
  marksIn((notebook.stranded ?? []).map(({ text }: any) => text).join());

export interface Verdict {
  /** The marks that a ydocs replica held and nobody deleted, and those of them that are nowhere. */
  owed: number;
  lost: string[];
  doubled: string[];
  stranded: number;
  /** The stranded marks, if nobody removed a cell. */
  needless: string[];
  /** Marks that somebody deleted from a source, and those of them that are back. */
  erased: number;
  revived: string[];
  /** Pairs that stood side by side when one was typed, and those that are now the other way round. */
  pairs: number;
  swapped: string[];
}

/**
 * The rule, judged from the outside: once a ydocs replica has held an edit, it ends up exactly once, or
 * is deleted by someone who had seen it, or is listed as stranded.
 */
export class Oracle {
  readonly #held = new Map<Node, Set<string>>();
  readonly #known = new Set<string>();
  readonly #removed = new Set<string>();
  readonly #erased = new Set<string>();
  readonly #neighbours: [string, string][] = [];
  readonly #loaded: Set<string>;
  #isAnyCellRemoved = false;

  /** Nobody has typed the `loaded` text, so undo and redo remove it only to repeat a deletion. */
  constructor(loaded = '') {
    this.#loaded = new Set(marksIn(loaded));
  }

  /** Notes what a replica holds. A server holds all that it is sent. */
  look(node: Node, sentToServer?: Uint8Array): void {
    if (node.kind !== 'ydocs') return;
    const held = this.#held.get(node) ?? new Set();
    this.#held.set(node, held);
    for (const mark of [...shownBy(node), ...strandedAt(node)]) held.add(mark);
    if (!sentToServer) return;
    for (const { text = '' } of readUpdate(sentToServer).writes)
      for (const mark of marksIn(text)) held.add(mark);
  }

  /** Nobody can rescue what only a closed page ever held. */
  forget(node: Node): void {
    this.#held.delete(node);
  }

  watch(node: Node, name: string, operation: () => void): void {
    const before = [...shownBy(node), ...strandedAt(node)];
    for (const mark of before) this.#known.add(mark);
    const { length } = node.notebook.cells;
    operation();
    this.#isAnyCellRemoved ||= name !== 'merge' && node.notebook.cells.length < length;
    const after = [...shownBy(node), ...strandedAt(node)];
    for (const mark of before) {
      if (
        after.filter((other) => other === mark).length >=
        before.filter((other) => other === mark).length
      )
        continue;
      const removers = ['replace', 'typeAndMove', 'delete', 'dismiss'];
      if (!this.#loaded.has(mark)) removers.push('undo', 'redo');
      if (
        !removers.includes(name) &&
        !after.includes(mark) &&
        // A peer's deletion may take effect here only now.
        !this.#removed.has(mark)
      ) {
        throw new Error(`${name} removed ${mark}`);
      }
      this.#removed.add(mark);
      if (name === 'replace') this.#erased.add(mark);
    }
    for (const mark of after) if (!before.includes(mark)) this.#erased.delete(mark);
    for (const cell of node.notebook.cells) {
      const marks = marksIn(cell.getSource());
      marks.forEach((mark, i) => {
        if (i && !(this.#known.has(mark) && this.#known.has(marks[i - 1])))
          this.#neighbours.push([marks[i - 1], mark]);
      });
    }
    for (const mark of after) this.#known.add(mark);
    this.look(node);
  }

  judge(node: Node): Verdict {
    const shown = shownBy(node);
    const stranded = strandedAt(node);
    const held = new Set([...this.#held.values()].flatMap((marks) => [...marks]));
    const owed = [...held].filter((mark) => this.#known.has(mark) && !this.#removed.has(mark));
    const sources: string[] = node.notebook.cells.map((cell: any) => cell.getSource());
    const pairs = this.#neighbours.flatMap(([a, b]) => {
      const source = sources.find((text) => text.includes(a) && text.includes(b));
      const isKept = source && !this.#removed.has(a) && !this.#removed.has(b);
      return isKept ? { pair: a + b, isSwapped: source.indexOf(a) > source.indexOf(b) } : [];
    });
    return {
      owed: owed.length,
      lost: owed.filter((mark) => !shown.includes(mark) && !stranded.includes(mark)),
      doubled: shown.filter((mark, i) => shown.indexOf(mark) < i),
      stranded: stranded.length,
      needless: this.#isAnyCellRemoved ? [] : stranded,
      erased: this.#erased.size,
      revived: shown.filter((mark) => this.#erased.has(mark)),
      pairs: pairs.length,
      swapped: pairs.filter(({ isSwapped }) => isSwapped).map(({ pair }) => pair),
    };
  }
}
