import type { ISharedNotebook, YCellType } from '@ydocs/cells';
import { wrapCell, writeCell, type CellData, type CellMap } from '@ydocs/cells/internal';
import type { Delta } from '@ydocs/core';
import {
  deletedBy,
  deleteRange,
  forEachNested,
  History,
  IdSet,
  idOf,
  insertAfter,
  insertedBy,
  isGone,
  nestedAt,
  nextId,
  release,
  setEntry,
  settleDirty,
  transact,
  transactionOf,
  type Id,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { IdMap, keyOf } from './moves/id-map.js';
import { ADDED, Entry, Journal } from './moves/journal.js';
import { MoveLog } from './moves/log.js';
import { replay } from './moves/replay.js';
import type { Run } from './moves/runs.js';
import { flatten, Snapshot, writeRun } from './moves/snapshot.js';
import { Trail } from './moves/trail.js';
import { CellUndo, type UndoTarget } from './moves/undo.js';
import { repeatedIds } from './unique-ids.js';

/** The origin of the transactions that replay edits and settle duplicates. */
const REPAIR = 'ydocs:repair';
/** Deleted cells that are remembered in case a peer moved them, or undoes their deletion. */
const MAX_DELETED_CELLS = 1000;

/**
 * The models of the shared array's cells. A cell keeps its identity through moves, which on the
 * wire are a deletion and a copy. `insert`, `remove` and `place` need an open transaction, and a
 * `sync` after them.
 */
export class CellList implements UndoTarget {
  /** The current cells, and their trails. */
  readonly cells: YCellType[] = [];
  trails: Trail[] = [];
  readonly restored = new IdMap<true>();
  readonly #doc: Y.Doc;
  readonly #log: MoveLog;
  readonly #journal: Journal;
  readonly #byMap = new WeakMap<object, Trail>();
  /** The cells that have been moved or deleted. */
  readonly #byOrigin = new Map<string, Trail>();
  readonly #deleted = new Set<Trail>();
  #byId?: Map<string, Trail>;
  #bySource?: Map<string, Trail>;
  /** The models that have gone since listeners were last told. */
  #retired: YCellType[] = [];
  /** Work for the next repair. */
  readonly #losers = new Set<CellMap>();
  readonly #stale = new Set<Trail>();
  #checkIds = false;
  /** Set if copies were made since the last sync: those that they replaced. */
  #replaced?: Set<string>;

  constructor(
    private readonly notebook: ISharedNotebook,
    private readonly array: Y.Array<unknown>,
    private readonly onChange: (delta: Delta<YCellType[]>) => void,
  ) {
    this.#doc = array.doc!;
    this.#log = new MoveLog(this.#doc);
    this.#journal = new Journal(array, this.origins, this.#byMap);
  }

  get origins(): IdMap<unknown> {
    return this.#log.origins;
  }

  /** Takes in what the array holds, and follows it from now on. */
  open(): void {
    this.#log.read();
    this.sync();
    for (const trail of this.trails) trail.announced = trail.map;
    this.#subscribe('on');
    this.array.observe(this.#announce);
    this.#repair();
  }

  close(): void {
    this.#subscribe('off');
    this.array.unobserve(this.#announce);
    for (const trail of [...this.trails, ...this.#deleted]) trail.ownHistory?.destroy();
  }

  withId(id: string): Trail | undefined {
    return (this.#byId ??= new Map(this.trails.map((trail) => [trail.cell!.id, trail]))).get(id);
  }

  /** The cell whose source has this name. */
  withSource(name: Id): Trail | undefined {
    this.#bySource ??= new Map(
      this.trails.map((trail) => {
        const text = trail.map!.get('source');
        return [text instanceof Y.Text ? keyOf(this.origins.get(idOf(text))) : '', trail];
      }),
    );
    return this.#bySource.get(keyOf(name));
  }

  /** The id after which a cell goes to be at `index`. */
  idBefore(index: number): Id | null {
    return index > 0 ? idOf(this.trails[index - 1].map!) : null;
  }

  insert(data: CellData, after: Id | null): Id {
    const map = new Y.Map<unknown>();
    const id = insertAfter(this.array, after, map);
    writeCell(map, data);
    this.#adopt(this.#trailOf(map), map, id);
    return id;
  }

  /** With `moving`, the cell must be placed again in the same transaction. */
  remove(trail: Trail, moving = false): void {
    const id = idOf(trail.map!);
    if (moving) (this.#replaced ??= new Set()).add(keyOf(id));
    this.#retire(trail, transactionOf(this.#doc));
    deleteRange(this.#doc, { ...id, length: 1 });
  }

  place(trail: Trail, after: Id | null): Id | undefined {
    // Forgotten, and then brought back by a peer.
    if (!trail.map && this.#byOrigin.get(trail.key)?.map) return undefined;
    if (trail.map) this.remove(trail, true);
    this.#replaced ??= new Set();
    this.#byOrigin.set(trail.key, trail);
    const start = nextId(this.#doc);
    const run: Run = { ...trail.origin, length: 1, visible: true, value: trail.past };
    this.#log.write(flatten(run), trail.seen!, { generation: trail.generation + 1 });
    const id = writeRun(this.array, after, run)!;
    this.#adopt(trail, nestedAt(this.#doc, id) as CellMap, start);
    return id;
  }

  /** Brings `cells` in line with the array, keeping one copy of each cell. */
  sync(finished?: Y.Transaction): void {
    if (this.#replaced) this.#log.sweep(this.#replaced);
    this.#replaced = undefined;
    const copies = new Map<Trail, CellMap>();
    this.array.forEach((map) => {
      if (!(map instanceof Y.Map) || this.#losers.has(map)) return;
      const trail = this.#trailOf(map);
      const rival = copies.get(trail);
      if (rival) {
        const wins = this.#compare(map, rival) > 0;
        this.#losers.add(wins ? rival : map);
        if (!wins) return;
        copies.delete(trail);
      }
      copies.set(trail, map);
    });
    for (const trail of this.trails) {
      if (trail.map && trail.map !== copies.get(trail)) this.#retire(trail, finished);
    }
    this.cells.length = 0;
    for (const [trail, map] of copies) {
      if (!trail.map) {
        this.#attach(trail, map);
        this.#checkIds = true;
        if (trail.past) this.#stale.add(trail);
        // Someone wrote to the array past the notebook.
        if (finished?.local) Entry.of(finished).place(trail, ADDED);
      }
      this.cells.push(trail.cell!);
    }
    this.trails = [...copies.keys()];
    this.#byId = this.#bySource = undefined;
    for (const trail of this.#deleted) {
      if (this.#deleted.size <= MAX_DELETED_CELLS) break;
      this.#deleted.delete(trail);
      this.#byOrigin.delete(trail.key);
    }
  }

  #trailOf(map: CellMap): Trail {
    let trail = this.#byMap.get(map);
    if (trail) return trail;
    const move = this.#log.moveOf(map);
    const origin = move ? this.origins.get(idOf(map)) : idOf(map);
    // Without a record, a map may still be a first copy that arrives after its successor.
    if (move || this.#byOrigin.size) trail = this.#byOrigin.get(keyOf(origin));
    if (move) trail ??= this.#trailAt(origin);
    trail ??= new Trail(origin, this.#createHistory);
    if (move) this.#byOrigin.set(trail.key, trail);
    this.#byMap.set(map, trail);
    return trail;
  }

  #trailAt(id: Id): Trail | undefined {
    const map = nestedAt(this.#doc, id);
    const isFirstCopy = map instanceof Y.Map && map.parent === this.array && !this.#log.moveOf(map);
    return isFirstCopy ? this.#trailOf(map) : this.#byMap.get(map!);
  }

  /** Orders copies of one cell alike on every replica. A copy beats those it descends from. */
  #compare(a: CellMap, b: CellMap): number {
    const generation = (map: CellMap): number => this.#log.moveOf(map)?.generation ?? 0;
    return (
      generation(a) - generation(b) ||
      idOf(a).client - idOf(b).client ||
      idOf(a).clock - idOf(b).clock
    );
  }

  /** Attaches a map that was written from `start` on in the open transaction. */
  #adopt(trail: Trail, map: CellMap, start: Id): void {
    const entry = Entry.of(transactionOf(this.#doc)!);
    entry.carry('inserted', { ...start, length: nextId(this.#doc).clock - start.clock });
    entry.place(trail, ADDED);
    this.#byMap.set(map, trail);
    this.#attach(trail, map);
  }

  #attach(trail: Trail, map: CellMap): void {
    trail.map = map;
    trail.cell = wrapCell(map, { notebook: this.notebook, host: trail });
    trail.rounds = 0;
    trail.ownHistory?.scope.splice(0, 1, map);
    trail.ownHistory?.addTrackedOrigin(trail.cell);
    this.#deleted.delete(trail);
  }

  /** Remembers the current copy, which `transaction` has deleted or is about to. */
  #retire(trail: Trail, transaction?: Y.Transaction | null): void {
    const map = trail.map!;
    const { clientID } = this.#doc;
    const { erased } = this.#journal;
    const move = this.#log.moveOf(map);
    const seen = new IdSet().addAll(move?.seen ?? []);
    const spared = transaction && isGone(map) ? deletedBy(transaction) : undefined;
    const snapshot = Snapshot.read(map, { origins: this.origins, seen, spared });
    if (transaction?.local) {
      const entry = Entry.of(transaction);
      for (const { at, length } of flatten({ at: idOf(map), length: 1, value: snapshot } as Run)) {
        entry.carry('deleted', { ...at!, length });
      }
      entry.place(trail, { was: idOf(map), deleted: true });
    }
    if (trail.past) {
      snapshot.remember(
        trail.past,
        seen,
        (run) => run.client === clientID && !seen.has(run) && !erased.has(run),
      );
    }
    const hasStake =
      transaction?.local ||
      trail.past ||
      seen.clients.has(clientID) ||
      [...seen].some((range) => erased.gaps(range)[0]?.length !== range.length);
    if (hasStake) Object.assign(trail, { past: snapshot, seen, generation: move?.generation ?? 0 });
    trail.ownHistory?.removeTrackedOrigin(trail.cell);
    this.#retired.push(trail.cell!);
    this.#byOrigin.set(trail.key, trail);
    this.#deleted.add(trail);
    trail.map = trail.cell = undefined;
    release(map);
  }

  readonly #createHistory = (trail: Trail): History => {
    const history = new History(this.#doc, [trail.map ?? new Y.Map()], trail.cell, false);
    history.delegate = new CellUndo(this, trail);
    return history;
  };

  #subscribe(method: 'on' | 'off'): void {
    this.#doc[method]('beforeObserverCalls', this.#note);
    this.#doc[method]('afterTransaction', this.#capture);
    this.#doc[method]('afterAllTransactions', this.#repair);
  }

  /** Runs before any observer, so that all of them find `cells` current. */
  readonly #note = (transaction: Y.Transaction): void => {
    const { changed, local } = transaction;
    if (changed.has(this.#log.list as never)) this.#log.read();
    if (changed.has(this.array as never)) this.sync(transaction);
    changed.forEach((keys) => {
      if (keys.has('id')) this.#checkIds = true;
      if (keys.has('id') || keys.has('source')) this.#byId = this.#bySource = undefined;
    });
    if (local) return void (transaction.origin !== REPAIR && this.#journal.noteLocal(transaction));
    this.#journal.noteRemote(transaction);
    // A peer's replay may bring text that was deleted here, or an output that was added to.
    for (const range of insertedBy(transaction)) {
      for (const { tag } of this.#log.origins.parts(range)) {
        const trail = tag?.generation === 0 && this.#trailAt(tag.target);
        if (trail) this.#stale.add(trail);
      }
    }
  };

  readonly #announce = (_: unknown, { local, origin }: Y.Transaction): void => {
    const delta: Delta<YCellType[]> = [];
    const changed: Trail[] = [];
    forEachNested(this.array, (map) => {
      const trail = this.#byMap.get(map as CellMap);
      if (!trail) return;
      const last = delta.at(-1);
      if (trail.announced !== trail.map) changed.push(trail);
      if (trail.announced === map) {
        const kind = trail.map === map ? 'retain' : 'delete';
        if (last?.[kind]) last[kind]++;
        else delta.push({ [kind]: 1 });
      } else if (trail.map === map) {
        if (last?.insert) last.insert.push(trail.cell!);
        else delta.push({ insert: [trail.cell!] });
      }
    });
    for (const trail of changed) trail.announced = trail.map;
    if (delta.at(-1)?.retain) delta.pop();
    for (const cell of this.#retired.splice(0)) cell.dispose();
    if (delta.length || (local && origin === this.notebook)) this.onChange(delta);
  };

  /** Per-cell histories do not listen to the document: thousands would slow each keystroke. */
  readonly #capture = (transaction: Y.Transaction): void => {
    if (!transaction.local) return;
    for (const trail of Entry.of(transaction).touched) {
      (transaction.origin === trail.cell ? trail.history : trail.ownHistory)?.capture(transaction);
    }
  };

  /** Runs after the observers, so that listeners see a moved cell arrive and then change. */
  readonly #repair = (): void => {
    const renames = this.#checkIds ? repeatedIds(this.trails) : [];
    this.#checkIds = false;
    if (!renames.length && !this.#losers.size && !this.#stale.size) return;
    const repair = (): void => {
      settleDirty(this.#doc);
      for (const map of this.#losers) deleteRange(this.#doc, { ...idOf(map), length: 1 });
      for (const trail of this.#stale)
        if (trail.map) replay(trail, this.#log, this.#journal.erased);
      for (const trail of renames) setEntry(trail.map!, 'id', trail.key);
      this.#losers.clear();
      this.#stale.clear();
    };
    transact(this.#doc, repair, REPAIR);
  };
}
