import { IdSet, type Id, type IdRange } from '../ids.js';
import { equalJSON } from '../json.js';
import type { Alignment } from './align.js';
import type { Context } from './context.js';
import { edgesOf } from './edges.js';
import { keyOf, lengthOf, rangeAt, without, zip } from './ranges.js';
import type { Draft } from './records.js';
import { cutter, isVisible, sliceRun, type Run } from './runs.js';
import { flatten, innerOf, type Snapshot } from './snapshot.js';
import type { Copy } from './trail.js';

/** Earlier ancestors that a link lists, so that a family holds together when their links are swept. */
const MAX_ANCESTORS = 16;

/** An item that was written as new, with the runs that may be copies. */
export interface Child extends Copy {
  text: Run[];
  /** What its writer put in after its id. */
  later?: Run[];
}

/** An item that may have been copied, with the runs that its copier may have had. */
export interface Parent extends Child {
  /** This replica removed it. */
  isOwn?: boolean;
  /** It is known, and not just likely, that the children's writer is the one who deleted it. */
  isExact: boolean;
  /** Whether the copier, who writes as `client`, had seen a run. Undefined if that is not known. */
  saw(run: Run, client: number): boolean | undefined;
}

/** Characters of a child, and those of a parent that they copy. */
export interface Pair {
  parent: Parent;
  child: Child;
  name: IdRange;
  copy: IdRange;
}

function matched<Side extends Child>(sides: Side[], flags: Uint8Array): (Run & { side: Side })[] {
  const pieces: (Run & { side: Side })[] = [];
  let offset = 0;
  for (const side of sides) {
    for (const run of side.text) {
      const own = flags.subarray(offset, offset + run.length);
      for (let from = own.indexOf(1); from >= 0;) {
        const end = own.indexOf(0, from);
        const to = end < 0 ? run.length : end;
        pieces.push({ ...sliceRun(run, from, to), side });
        from = own.indexOf(1, to);
      }
      offset += run.length;
    }
  }
  return pieces;
}

/** The pairs that an alignment of the parents' joined text with the children's makes. */
export function pairUp(parents: Parent[], children: Child[], { old, fresh }: Alignment): Pair[] {
  const pairs: Pair[] = [];
  zip(matched(parents, old), matched(children, fresh), (name, copy, from, to) =>
    pairs.push({ parent: from.side, child: to.side, name, copy }),
  );
  return pairs;
}

/** Works out the records which say that some children were made from some parents. */
export class Linker {
  readonly #excluded = new IdSet();
  readonly #omitted = new IdSet();
  #ids: IdRange[] = [];
  #names: IdRange[] = [];

  constructor(
    private readonly context: Context,
    private readonly parents: Parent[],
    private readonly children: Child[],
    private readonly pairs: Pair[],
  ) {}

  /** `awaited` are ids that the copier had although they have not arrived here. */
  drafts(awaited: IdRange[] = []): Draft[] {
    const { parents, children, pairs } = this;
    const { client } = children[0].trail.origin;
    // A copied name is accounted for by the child that holds it, and must not be by the others.
    this.#excluded.addAll(pairs.map(({ name }) => name));
    for (const parent of parents) {
      const { characters } = parent.item;
      const runs = cutter(
        [characters, pairs.map(({ name }) => name)],
        [this.#excluded],
      )(characters);
      const breaks = this.#breaksIn(runs);
      for (const run of runs) {
        if (!run.visible || this.#excluded.has(run)) continue;
        const wasSeen = parent.saw(run, client) ?? breaks.has(run);
        if (wasSeen && parent.isExact) continue;
        this.#excluded.add(run);
        if (wasSeen) this.#omitted.add(run);
      }
    }
    this.#omitted.addAll(awaited);
    // Nor has text been left out if it lives on elsewhere.
    for (const trail of new Set(parents.flatMap((parent) => parent.trail.relatives))) {
      if (trail.map)
        this.#excluded.addAll(trail.read(this.context.ledger).item.characters.filter(isVisible));
    }
    // Replicas that infer a stock move see chains of different lengths, and must agree on its rank.
    const isMove = parents.length === 1 && children.length === 1 && !parents[0].isOwn;
    // A parent that is still there is a rival copy of the true one.
    const rank = parents.reduce(
      (most, { trail }) => Math.max(most, trail.depth + (trail.map || isMove ? 0 : 1)),
      1,
    );
    return children.map((child) => this.#draft(child, rank));
  }

  /** The line breaks between two parts of a split, which is taken to have left them out. */
  #breaksIn(runs: Run[]): Set<Run> {
    const breaks = new Set<Run>();
    if (this.children.length < 2) return breaks;
    const takers = new Map(this.pairs.map(({ name, child }) => [keyOf(name), child]));
    let taker: Child | undefined;
    let gap: Run[] = [];
    for (const run of runs.filter(isVisible)) {
      const next = takers.get(keyOf(run));
      if (!next) {
        if (/^\n+$/.test(run.value as string)) gap.push(run);
        continue;
      }
      for (const lineBreak of taker && taker !== next ? gap : []) breaks.add(lineBreak);
      taker = next;
      gap = [];
    }
    return breaks;
  }

  #draft(child: Child, rank: number): Draft {
    const { ledger } = this.context;
    const { origin } = child.trail;
    const pairs = this.pairs.filter((pair) => pair.child === child);
    const isWhole = this.parents.length === 1 && this.children.length === 1;
    const idIn = (copy: Copy): unknown => this.#idIn(copy);
    const same = this.parents.find((parent) => isWhole || idIn(parent) === idIn(child));
    this.#ids = pairs.map(({ copy }) => copy);
    this.#names = pairs.map(({ name }) => name);
    if (same) {
      this.#alias(rangeAt(ledger.names.get(same.trail.origin)), rangeAt(origin));
      this.#pairFields(same, child, isWhole);
    }
    const givers = new Set(pairs.map(({ parent }) => parent));
    const parents = this.parents.filter(
      (parent) =>
        this.parents.length === 1 ||
        this.children.length === 1 ||
        parent === same ||
        givers.has(parent),
    );
    const ancestors = parents.flatMap(({ trail }) => trail.recordsOf('link')[0]?.from ?? []);
    const from: Id[] = [
      ...ancestors.slice(0, MAX_ANCESTORS),
      ...parents.map(({ trail }) => trail.origin),
    ];
    return {
      kind: 'link',
      copy: origin,
      origin,
      rank,
      ids: this.#ids,
      names: this.#names,
      seen: ledger.names.expand(
        parents.flatMap((parent) => this.#seenFor(child, parent)),
        this.#excluded,
      ),
      omitted: [...this.#omitted],
      from: [...new Map(from.map((id) => [keyOf(id), rangeAt(id)])).values()],
      labels: parents.map(idIn).filter((id) => typeof id === 'string' && id !== idIn(child)),
      edges: isWhole ? [] : edgesOf(parents, child, pairs),
    };
  }

  /** A family needs what earlier links have seen only once, so one part of a split carries it on. */
  #seenFor(child: Child, { trail, seen }: Parent): IdRange[] {
    if (child === this.children.at(-1) || this.parents.length > 1) return [...seen];
    return without(seen, new IdSet().addAll(trail.recordsOf('link').flatMap((link) => link.seen)));
  }

  #idIn({ item }: Copy): unknown {
    return item.entry(this.context.host.idKey)?.value;
  }

  #alias(name: IdRange, copy: IdRange): void {
    this.#names.push(name);
    this.#ids.push(copy);
  }

  /** A text keeps its name only if it is copied whole: positions at its ends go by that name. */
  #pairFields(parent: Parent, child: Child, isWhole: boolean): void {
    const { client } = child.trail.origin;
    const isSameShape = parent.item.runs.every((run) => !innerOf(run) || child.item.entry(run.key));
    const pairInner = (old: Snapshot, fresh: Snapshot): void => {
      const seen = old.runs.filter((run) => {
        // In doubt, only a key that a plain move lacks is owed. Else its copier may have replaced it.
        const isLacking = isSameShape && old.kind === 'map' && !fresh.entry(run.key);
        const isUnseen = run.visible && !(parent.saw(run, client) ?? !isLacking);
        if (isUnseen) this.#excluded.addAll(flatten([run]));
        return run.visible && !isUnseen;
      });
      const copies = fresh.runs.filter((run) => run.visible && run.client === client);
      if (old.kind !== 'map') {
        if (lengthOf(seen) === lengthOf(copies)) zip(seen, copies, pairRuns);
        return;
      }
      for (const run of seen) {
        const copy = copies.find(({ key }) => key === run.key);
        if (!copy) continue;
        if (old !== parent.item || !old.text(run.key)) pairRuns(run, copy, run, copy);
        else if (isWhole) this.#alias(run, copy);
      }
    };
    const pairRuns = (name: IdRange, ids: IdRange, run: Run, copy: Run): void => {
      const [old, fresh] = [run, copy].map(innerOf);
      const isCharacters = run.key === undefined && typeof run.value === 'string';
      if (old ? old.kind !== fresh?.kind : !isCharacters && !equalJSON(run.value, copy.value))
        return;
      this.#alias(name, ids);
      if (old) pairInner(old, fresh!);
    };
    pairInner(parent.item, child.item);
  }
}
