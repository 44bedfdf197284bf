// Tells which new items are copies of deleted ones, where no record says so.
//
// Three passes, each over what the one before has left:
//   1. A new item with exactly an old one's text is its copy. That is a move or a change of type.
//   2. The texts of all others are joined and aligned. New items that are made of old text, and old
//      items most of whose text is in those, are a split or a merge.
//   3. A new item with an old one's id is its copy if a third of the shorter text is in both.
// In doubt nothing is linked: the old item then counts as deleted, and its typing is stranded.
import type { IdRange, IdSet } from '../ids.js';
import { idOf } from '../yjs.js';
import type { Context } from './context.js';
import { Linker, type Child, type Pair, type Parent } from './link.js';
import { copiesIn, leftOver, match, matchRewritten, namesIn, resembles, shownBy } from './match.js';
import { lengthOf } from './ranges.js';
import type { Draft } from './records.js';
import { cutter, isBlank, textOf, type Run } from './runs.js';
import type { Trail } from './trail.js';

/** The parts of a split that are looked for out of their order. */
const MAX_REORDERED = 16;

/** What else is known of a change. */
export interface Clues {
  /** Items that can be copied only under their id. Made on demand, since that takes time. */
  relativesOf(id: unknown): Parent[];
  /** Items that can only be split or merged, in the order of the list, each as what it has become. */
  neighbours: Parent[][];
  /** Ids that were deleted together with the parents, but have not arrived. */
  awaited: IdRange[];
}

const sizeOf = (pairs: Pair[]): number => lengthOf(pairs.map(({ copy }) => copy));
const parentsIn = (pairs: Pair[]): Parent[] => [...new Set(pairs.map(({ parent }) => parent))];
const childrenIn = (pairs: Pair[]): Child[] => [...new Set(pairs.map(({ child }) => child))];

/** Matches what some pairs have left of a child with what they have left of the parents. */
function matchRest(parents: Parent[], child: Child, pairs: Pair[]): Pair[] {
  const names = namesIn(pairs);
  const rests = new Map(
    parents.map((parent) => {
      const text = cutter([parent.text], [names])(parent.text).filter((run) => !names.has(run));
      return [{ ...parent, text }, parent];
    }),
  );
  return match([...rests.keys()], [{ ...child, text: leftOver(child, copiesIn(pairs)) }]).map(
    (pair) => ({ ...pair, parent: rests.get(pair.parent)!, child }),
  );
}

/** The pairs of those parents and children that are mostly made of each other. */
function pool(parents: Parent[], children: Child[]): Pair[] {
  const { client } = children[0].trail.origin;
  // The parts of one item, or the item made of several, may have been edited since.
  const isOneReshape = [parents, children].filter(({ length }) => length === 1).length === 1;
  const isExplained = (child: Child, copies: IdSet): boolean => {
    const rest = textOf(leftOver(child, copies)).trim();
    return rest.length <= (isOneReshape ? shownBy(child).length / 4 : 0);
  };
  const isUsed = (parent: Parent, names: IdSet): boolean => {
    const rest = leftOver(parent, names);
    const isSure = (run: Run): boolean => !!parent.saw(run, client);
    const hasAllSeen = parent.text.some(isSure) && isBlank(rest.filter(isSure));
    return hasAllSeen || 2 * lengthOf(rest) <= shownBy(parent).length;
  };
  let pairs = match(parents, children);
  if (isOneReshape && children.length > 1) {
    const copies = copiesIn(pairs);
    const strays = children.filter((child) => !isExplained(child, copies));
    pairs = pairs.filter(({ child }) => !strays.includes(child));
    for (const child of pairs.length ? strays.slice(0, MAX_REORDERED) : [])
      pairs = pairs.concat(matchRest(parents, child, pairs));
  }
  // Giving up an item can leave another short of its share, so this goes on until none is.
  for (let count = Infinity; pairs.length < count;) {
    count = pairs.length;
    const copies = copiesIn(pairs);
    const names = namesIn(pairs);
    const explained = new Set(children.filter((child) => isExplained(child, copies)));
    const used = new Set(parents.filter((parent) => isUsed(parent, names)));
    pairs = pairs.filter(({ parent, child }) => used.has(parent) && explained.has(child));
  }
  return pairs;
}

/** Use it once. The sets lose the items that get linked. */
export class Inference {
  readonly #drafts: Draft[] = [];
  /** For each item that has been linked, the clients that copied it. */
  readonly #copiers = new Map<Trail, number[]>();

  constructor(
    private readonly context: Context,
    private readonly parents: Set<Parent>,
    private readonly children: Set<Child>,
    private readonly clues: Clues,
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
      const candidates = parent ? [parent] : this.clues.relativesOf(this.#idOf(child));
      this.#linkAlike(
        candidates.filter((candidate) => this.#mayCopy(child, candidate)),
        child,
      );
    }
    return this.#drafts;
  }

  #idOf({ item }: Child): unknown {
    return item.entry(this.context.host.idKey)?.value ?? Symbol();
  }

  /** Two copies of one text are rivals, of which one goes. But a writer who has both wants both. */
  #mayCopy({ trail }: Child, parent: Parent): boolean {
    const { client } = trail.origin;
    const { map } = parent.trail;
    // Unless the writer has just deleted another copy of it, and so may have moved the one that has lost.
    const hasIt = !!map && idOf(map).client === client && !this.parents.has(parent);
    return !hasIt && !this.#copiers.get(parent.trail)?.includes(client);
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

  #linkPooled(children: Child[]): void {
    const plain = this.parents.size ? pool([...this.parents], children) : [];
    const matched = copiesIn(plain);
    const isWhole =
      plain.length > 0 && childrenIn(plain).every((child) => isBlank(leftOver(child, matched)));
    const pairs = isWhole ? plain : (this.#poolNeighbours(children) ?? plain);
    if (!pairs.length) return;
    const copies = childrenIn(pairs);
    // An empty item gives nothing to a merge but its line breaks.
    const isMerge = copies.length === 1 && sizeOf(pairs) < shownBy(copies[0]).length;
    const isAtEdge = /^\n|\n$/.test(shownBy(copies[0]));
    const mayBeEmpty = (parent: Parent): boolean =>
      !parent.text.some((run) => !isAtEdge || parent.saw(run, copies[0].trail.origin.client));
    const givers = parentsIn(pairs);
    const all = [...this.parents].filter(
      (parent) => givers.includes(parent) || (isMerge && mayBeEmpty(parent)),
    );
    this.#link(givers.every((giver) => all.includes(giver)) ? all : givers, copies, pairs);
  }

  /** Takes only what cannot be a paste: the parts of one item, or a merge that has deleted something. */
  #poolNeighbours(children: Child[]): Pair[] | undefined {
    const { client } = children[0].trail.origin;
    // With several changes at once, a paste and a reshape can have been taken for each other.
    if ([...this.#copiers.values()].flat().includes(client)) return undefined;
    const text = children.map(shownBy).join('');
    const { neighbours } = this.clues;
    const alike = [...new Set(neighbours.flat())].filter(
      (parent) => this.#mayCopy(children[0], parent) && resembles(shownBy(parent), text),
    );
    if (alike.every((parent) => this.parents.has(parent))) return undefined;
    const pairs = pool(alike, children);
    const givers = parentsIn(pairs);
    const originals = neighbours.filter((parts) => parts.some((part) => givers.includes(part)));
    const { length } = childrenIn(pairs);
    const isSplit = length > 1 && (originals.length === 1 || givers.length === 1);
    const isMerge =
      length === 1 && originals.length > 1 && givers.some((giver) => this.parents.has(giver));
    const isAll = length === children.filter((child) => !isBlank(child.text)).length;
    return isAll && (isSplit || isMerge) ? pairs : undefined;
  }

  /** Tries the parts of a split together. If they have been reordered, it goes one by one. */
  #linkAlike(parents: Parent[], child: Child): void {
    const parts = parents.filter(({ trail }) => trail.map && trail.pieces);
    const joined = parts.length > 1 && parts.length === parents.length ? pool(parts, [child]) : [];
    if (parentsIn(joined).length > 1) return this.#link(parentsIn(joined), [child], joined, true);
    const id = this.#idOf(child);
    const hasId = (parent: Parent): boolean =>
      this.#idOf(parent) === id ||
      parent.trail.recordsOf('link').some(({ labels }) => labels?.includes(id));
    const candidates = parents
      .map((parent) => ({ parent, found: match([parent], [child]) }))
      .sort(
        (a, b) =>
          Number(hasId(b.parent)) - Number(hasId(a.parent)) || sizeOf(b.found) - sizeOf(a.found),
      );
    let pairs: Pair[] = [];
    const givers: Parent[] = [];
    for (const { parent, found } of candidates) {
      const more = givers.length ? matchRest([parent], child, pairs) : found;
      const shared = sizeOf(more);
      const { length } = shownBy(parent);
      const shorter = Math.min(shownBy(child).length - sizeOf(pairs), length);
      // Unrelated texts share nearly half of their letters, so without the id that is too little.
      const share = hasId(parent) ? 1 / 3 : 0.9;
      if (!shared && (length || this.#idOf(parent) !== id)) continue;
      if (shared < share * shorter || (givers.length && 2 * shared < Math.max(length, 1))) continue;
      givers.push(parent);
      pairs = pairs.concat(more);
    }
    if (givers.length) this.#link(givers, [child], pairs, true);
  }

  #link(parents: Parent[], children: Child[], found: Pair[], isMove = false): void {
    const pairs = found.concat(matchRewritten(parents, children, found));
    const isAllKnown = sizeOf(found) === lengthOf(children.flatMap(({ text }) => text));
    const linker = new Linker(this.context, parents, children, pairs);
    const { names, isServer } = this.context.ledger;
    const isPartial = !isAllKnown && !isServer && !parents.some(({ isOwn }) => isOwn);
    const addsNothing =
      children.every(({ trail }) => trail.depth) &&
      pairs.every(({ copy }) => names.parts(copy).every(({ tag }) => tag));
    for (const draft of addsNothing ? [] : linker.drafts(isAllKnown ? [] : this.clues.awaited)) {
      this.#drafts.push({ ...draft, isPartial, edges: isMove ? [] : draft.edges });
    }
    for (const parent of parents) {
      this.parents.delete(parent);
      const earlier = this.#copiers.get(parent.trail) ?? [];
      this.#copiers.set(parent.trail, [...earlier, children[0].trail.origin.client]);
    }
    for (const child of children) this.children.delete(child);
  }
}
