// Tells which new items are copies of deleted ones, where no record says so.
//
// Three passes, each over what the one before has left:
//   1. A new item with exactly an old one's text is its copy. That is a move or a change of type.
//   2. The texts of all others are joined and aligned. New items that are made wholly of old text,
//      and old items most of whose text is in those, are a split or a merge.
//   3. A new item with an old one's id is its copy if a third of the shorter text is in both.
// In doubt nothing is linked: the old item then counts as deleted, and its typing is stranded.
import { IdSet, type IdRange } from '../ids.js';
import { align } from './align.js';
import type { Context } from './context.js';
import { Linker, pairUp, type Child, type Pair, type Parent } from './link.js';
import { lengthOf, overlaps } from './ranges.js';
import type { Draft } from './records.js';
import { cutter, isVisible, textOf, type Run } from './runs.js';

const isBlank = (runs: Run[]): boolean => !textOf(runs).trim();
const shownBy = ({ text }: Child): string => textOf(text.filter(({ visible }) => visible));

function leftOver({ text }: Child, matched: IdSet): Run[] {
  return cutter([text], [matched])(text).filter((run) => run.visible && !matched.has(run));
}

/** What is known to be seen weighs most, then what has been deleted since, then older typing. */
function weightsOf(parents: Parent[], client: number): number[] | undefined {
  const weights: number[] = [];
  let isInDoubt = false;
  for (const parent of parents) {
    for (const run of parent.text) {
      const isSure = run.visible && parent.saw(run, client);
      isInDoubt ||= !isSure;
      for (let i = 0; i < run.length; i++) {
        const age = 1 / Math.log2(run.clock + i + 2);
        weights.push(isSure ? 1 : (run.visible ? age : 2 + age) / 4);
      }
    }
  }
  return isInDoubt ? weights : undefined;
}

/**
 * The copier may or may not have seen the latest deletions, so both are tried. The better match is the
 * longer one, or else the one that takes fewer runs apart.
 */
function match(parents: Parent[], children: Child[]): Pair[] {
  const texts = parents.map(({ text }) => text);
  if (texts.every((text) => text.every(isVisible))) return matchAll(parents, children);
  for (const parent of parents) parent.text = parent.text.filter(isVisible);
  const shown = matchAll(parents, children);
  for (const [i, parent] of parents.entries()) parent.text = texts[i];
  const [plain, recalled] = [shown, matchAll(parents, children)].map((pairs) => {
    const names = new IdSet().addAll(pairs.map(({ name }) => name));
    const broken = texts.flat().filter((run) => overlaps(names, run) && names.gaps(run).length);
    return { pairs, length: lengthOf([...names]), broken: broken.length };
  });
  const advantage = recalled.length - plain.length || plain.broken - recalled.broken;
  return advantage > 0 ? recalled.pairs : plain.pairs;
}

function matchAll(parents: Parent[], children: Child[]): Pair[] {
  const [old, fresh] = [parents, children].map((sides) =>
    textOf(sides.flatMap(({ text }) => text)),
  );
  if (old === fresh) {
    const all = new Uint8Array(old.length).fill(1);
    return pairUp(parents, children, { old: all, fresh: all });
  }
  const weights = weightsOf(parents, children[0].trail.origin.client);
  return pairUp(parents, children, align(old, fresh, weights));
}

/** Use it once. The sets lose the items that get linked. */
export class Inference {
  readonly #drafts: Draft[] = [];

  constructor(
    private readonly context: Context,
    private readonly parents: Set<Parent>,
    /** Items that can be copied only under their id. Made on demand, since that takes time. */
    private readonly namesakes: (id: unknown) => Parent[],
    private readonly children: Set<Child>,
    /** Ids that were deleted together with the parents, but have not arrived. */
    private readonly awaited: IdRange[],
  ) {}

  links(): Draft[] {
    const byId = new Map([...this.parents].map((parent) => [this.#idOf(parent), parent]));
    this.#linkEqual(byId);
    const hasPartner = (child: Child): boolean => this.parents.has(byId.get(this.#idOf(child))!);
    const children = [...this.children];
    if (children.length !== this.parents.size || !children.every(hasPartner)) {
      for (const client of new Set(children.map(({ trail }) => trail.origin.client))) {
        this.#linkPooled(children.filter(({ trail }) => trail.origin.client === client));
      }
    }
    for (const child of this.children) {
      // The parent may have been linked already, if two people copied it at once.
      const parent = byId.get(this.#idOf(child));
      const parents = parent ? [parent] : this.namesakes(this.#idOf(child));
      this.#linkAlike(parents, child);
    }
    return this.#drafts;
  }

  /** One by one and the longest first, since the parts of a split may have been reordered. */
  #linkAlike(parents: Parent[], child: Child): void {
    const copies = new IdSet();
    const pairs: Pair[] = [];
    const givers = parents
      .sort((a, b) => lengthOf(b.text) - lengthOf(a.text))
      .filter((parent, i) => {
        const text = leftOver(child, copies);
        const found = match([parent], [{ ...child, text }]);
        const shared = lengthOf(found.map(({ copy }) => copy));
        const shorter = Math.min(lengthOf(text), shownBy(parent).length);
        // Unrelated texts share nearly half of their letters, so without the id that is too little.
        const share = this.#idOf(parent) === this.#idOf(child) ? 1 / 3 : 0.9;
        if (shared < share * shorter || (i > 0 && 2 * shared <= shownBy(parent).length))
          return false;
        for (const pair of found) {
          pairs.push({ ...pair, child });
          copies.add(pair.copy);
        }
        return true;
      });
    if (givers.length) this.#link(givers, [child], pairs);
  }

  #idOf({ item }: Child): unknown {
    return item.entry(this.context.host.idKey)?.value ?? Symbol();
  }

  #linkEqual(byId: Map<unknown, Parent>): void {
    const link = (parent: Parent, child: Child): void =>
      this.#link([parent], [child], match([parent], [child]));
    for (const child of this.children) {
      const parent = byId.get(this.#idOf(child));
      if (parent && this.parents.has(parent) && shownBy(parent) === shownBy(child))
        link(parent, child);
    }
    const byText = new Map<string, Parent[]>();
    for (const parent of [...this.parents].reverse()) {
      const text = shownBy(parent);
      if (!byText.has(text)) byText.set(text, []);
      byText.get(text)!.push(parent);
    }
    for (const child of this.children) {
      const parent = isBlank(child.text) ? undefined : byText.get(shownBy(child))?.pop();
      if (parent) link(parent, child);
    }
  }

  #linkPooled(candidates: Child[]): void {
    if (!this.parents.size) return;
    const { client } = candidates[0].trail.origin;
    let pairs = match([...this.parents], candidates);
    // Giving up an item can leave another short of its share, so this goes on until none is.
    for (let count = Infinity; pairs.length < count;) {
      count = pairs.length;
      const copies = new IdSet().addAll(pairs.map(({ copy }) => copy));
      const names = new IdSet().addAll(pairs.map(({ name }) => name));
      const children = new Set(candidates.filter((child) => isBlank(leftOver(child, copies))));
      const parents = new Set(
        [...this.parents].filter((parent) => {
          const rest = leftOver(parent, names);
          const isSure = (run: Run): boolean => !!parent.saw(run, client);
          const hasAllSeen = parent.text.some(isSure) && isBlank(rest.filter(isSure));
          return hasAllSeen || 2 * lengthOf(rest) <= shownBy(parent).length;
        }),
      );
      pairs = pairs.filter(({ parent, child }) => parents.has(parent) && children.has(child));
    }
    if (!pairs.length) return;
    const parents = new Set(pairs.map(({ parent }) => parent));
    this.#link([...parents], [...new Set(pairs.map(({ child }) => child))], pairs);
  }

  #link(parents: Parent[], children: Child[], pairs: Pair[]): void {
    const isAllKnown =
      lengthOf(pairs.map(({ copy }) => copy)) === lengthOf(children.flatMap(({ text }) => text));
    const linker = new Linker(this.context, parents, children, pairs);
    const { names, isServer } = this.context.ledger;
    const isPartial = !isAllKnown && !isServer && !parents.some(({ isOwn }) => isOwn);
    const addsNothing =
      children.every(({ trail }) => trail.depth) &&
      pairs.every(({ copy }) => names.parts(copy).every(({ tag }) => tag));
    for (const draft of addsNothing ? [] : linker.drafts(isAllKnown ? [] : this.awaited)) {
      this.#drafts.push({ ...draft, isPartial });
    }
    for (const parent of parents) this.parents.delete(parent);
    for (const child of children) this.children.delete(child);
  }
}
