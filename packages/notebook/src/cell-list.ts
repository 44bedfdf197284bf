import type { ISharedNotebook, YCellType } from '@ydocs/cells';
import { wrapCell, writeCell, type CellData, type CellMap } from '@ydocs/cells/internal';
import type { Delta } from '@ydocs/core';
import {
  deletedBy,
  deleteRange,
  History,
  idOf,
  insertAfter,
  insertedBy,
  isGone,
  nestedAt,
  nextId,
  setEntry,
  settleDirty,
  transact,
  transactionOf,
  type Id,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { takeCellsChange } from './cells-change.js';
import { IdMap, keyOf } from './moves/id-map.js';
import { ADDED, Journal } from './moves/journal.js';
import { MoveLog } from './moves/log.js';
import { replay } from './moves/replay.js';
import type { Run } from './moves/runs.js';
import { flatten, writeRun } from './moves/snapshot.js';
import type { Trail } from './moves/trail.js';
import { Trails } from './moves/trails.js';
import { CellUndo, type UndoTarget } from './moves/undo.js';
import { repeatedIds } from './unique-ids.js';

/** The origin of the transactions that replay edits and settle duplicates. */
const REPAIR = 'ydocs:repair';

/**
 * The models of the shared array's cells. A cell keeps its identity through moves, which on the
 * wire are a deletion and a copy. Edits need an open transaction; `insert`, `remove` and `place`
 * also need a `sync` after them.
 */
export class CellList implements UndoTarget {
  /** The current cells, and their trails. */
  readonly cells: YCellType[] = [];
  trails: Trail[] = [];
  readonly restored = new IdMap<true>();
  readonly journal: Journal;
  readonly #doc: Y.Doc;
  readonly #log: MoveLog;
  readonly #known: Trails;
  #byId?: Map<string | undefined, Trail>;
  #bySource?: Map<string, Trail>;
  /** The models that have gone since listeners were last told. */
  readonly #retired: YCellType[] = [];
  /** Work for the next repair. */
  readonly #losers = new Set<CellMap>();
  readonly #stale = new Set<Trail>();
  #checkIds = false;

  constructor(
    private readonly notebook: ISharedNotebook,
    private readonly array: Y.Array<unknown>,
    private readonly onChange: (delta: Delta<YCellType[]>) => void,
  ) {
    this.#doc = array.doc!;
    this.#log = new MoveLog(this.#doc);
    this.#known = new Trails(array, this.#log, (trail) => {
      const history = new History(this.#doc, [trail.map ?? new Y.Map()], trail.cell, false);
      history.delegate = new CellUndo(this, trail);
      return history;
    });
    this.journal = new Journal(array, this.origins, this.#known.byMap);
  }

  get origins(): IdMap<unknown> {
    return this.#log.origins;
  }

  /** Takes in what the array holds, and follows it from now on. */
  open(): void {
    this.sync();
    for (const trail of this.trails) trail.announced = trail.map;
    this.#subscribe('on');
    this.array.observe(this.#announce);
    this.#repair();
  }

  close(): void {
    this.#subscribe('off');
    this.array.unobserve(this.#announce);
    for (const trail of [...this.trails, ...this.#known.deleted]) trail.ownHistory?.destroy();
  }

  withId(id: string): Trail | undefined {
    return (this.#byId ??= new Map(this.trails.map((trail) => [trail.cell?.id, trail]))).get(id);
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

  /** Inserts cells, taking from each an id that is in use. */
  insertAt(index: number, cells: CellData[]): YCellType[] {
    let after = this.#idBefore(index);
    const trails = cells.map((cell) => {
      if (cell.id && this.withId(cell.id)) delete cell.id;
      after = this.insert(cell, after);
      return this.#known.at(after)!;
    });
    this.#splice(index, 0, trails);
    return trails.map(({ cell }) => cell!);
  }

  removeRange(from: number, to: number): void {
    for (const trail of this.trails.slice(from, to)) this.remove(trail);
    this.#splice(from, to - from, []);
  }

  /** Moves `count` cells so that the first ends up at `to`. */
  moveRange(from: number, count: number, to: number): void {
    let after = this.#idBefore(to > from ? to + count : to);
    const moving = this.trails.slice(from, from + count);
    for (const trail of moving) this.remove(trail, true);
    this.#splice(from, count, []);
    // Here, so that replicas signal it in the order that @jupyter/ydoc's do.
    this.notebook.dirty = true;
    for (const trail of moving) after = this.place(trail, after)!;
    this.#splice(to, 0, moving);
  }

  insert(data: CellData, after: Id | null): Id {
    const map = new Y.Map<unknown>();
    const id = insertAfter(this.array, after, map);
    writeCell(map, data);
    this.#adopt(this.#known.of(map), map, id);
    return id;
  }

  /** With `moving`, the cell must be placed again in the same transaction. */
  remove(trail: Trail, moving = false): void {
    const id = idOf(trail.map!);
    this.#retire(trail, transactionOf(this.#doc));
    deleteRange(this.#doc, { ...id, length: 1 });
    if (moving) this.#log.drop(keyOf(id));
  }

  place(trail: Trail, after: Id | null): Id | undefined {
    if (trail.map) this.remove(trail, true);
    else if (this.#known.isPresent(trail)) return undefined;
    const start = nextId(this.#doc);
    const run: Run = { ...trail.origin, length: 1, visible: true, value: trail.past };
    this.#log.write(flatten(run), trail.seen!, { generation: trail.generation + 1 });
    const id = writeRun(this.array, after, run)!;
    const map = nestedAt(this.#doc, id) as CellMap;
    // A peer may have used the id while the cell was deleted.
    if (this.withId(map.get('id') as string)) this.#checkIds = true;
    this.#adopt(trail, map, start);
    this.#log.sweep();
    return id;
  }

  /** Brings `cells` in line with the array, keeping one copy of each cell. */
  sync(finished?: Y.Transaction): void {
    const copies = new Map<Trail, CellMap>();
    this.array.forEach((map) => {
      if (!(map instanceof Y.Map) || this.#losers.has(map)) return;
      const trail = this.#known.of(map);
      const rival = copies.get(trail);
      if (rival) {
        const wins = this.#known.compare(map, rival) > 0;
        this.#losers.add(wins ? rival : map);
        if (!wins) return;
        copies.delete(trail);
      }
      copies.set(trail, map);
    });
    this.#byId = undefined;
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
        if (finished?.local) this.journal.entryOf(finished).place(trail, ADDED);
      }
      this.cells.push(trail.cell!);
    }
    this.trails = [...copies.keys()];
  }

  #idBefore(index: number): Id | null {
    return index > 0 ? idOf(this.trails[index - 1].map!) : null;
  }

  #splice(index: number, count: number, trails: Trail[]): void {
    // More would overflow the stack as arguments.
    if (trails.length > 10_000) return this.sync();
    this.trails.splice(index, count, ...trails);
    this.cells.splice(index, count, ...trails.map(({ cell }) => cell!));
  }

  /** Attaches a map that was written from `start` on in the open transaction. */
  #adopt(trail: Trail, map: CellMap, start: Id): void {
    const entry = this.journal.entryOf(transactionOf(this.#doc)!);
    const { client, clock } = start;
    entry.carry('inserted', { client, clock, length: nextId(this.#doc).clock - clock });
    entry.place(trail, ADDED);
    this.#attach(trail, map);
  }

  #attach(trail: Trail, map: CellMap): void {
    trail.enter(map, wrapCell(map, { notebook: this.notebook, host: trail }));
    this.#known.arrived(trail, map);
    this.#byId?.set(trail.cell!.id, trail);
    this.#bySource = undefined;
  }

  /** Remembers the current copy, which `transaction` has deleted or is about to. */
  #retire(trail: Trail, transaction?: Y.Transaction | null): void {
    const map = trail.map!;
    const cell = trail.cell!;
    const spared = transaction && isGone(map) ? deletedBy(transaction) : undefined;
    const entry = transaction?.local ? this.journal.entryOf(transaction) : undefined;
    entry?.place(trail, { was: idOf(map), deleted: true });
    trail.leave(
      this.#log,
      this.journal.erased,
      spared,
      entry && ((range) => entry.carry('deleted', range)),
    );
    this.#known.left(trail);
    this.#retired.push(cell);
    this.#byId?.delete(cell.id);
    this.#bySource = undefined;
  }

  #subscribe(method: 'on' | 'off'): void {
    this.#doc[method]('beforeObserverCalls', this.#note);
    this.#doc[method]('afterTransaction', this.#capture);
    this.#doc[method]('afterAllTransactions', this.#repair);
  }

  /** Runs before any observer, so that all of them find `cells` current. */
  readonly #note = (transaction: Y.Transaction): void => {
    const { changed, local } = transaction;
    this.#log.read(transaction);
    if (changed.has(this.array as never)) {
      const isOwnEdit = local && this.journal.entryOf(transaction).placements;
      if (!isOwnEdit || this.array.length !== this.cells.length) this.sync(transaction);
    }
    changed.forEach((keys) => {
      if (keys.has('id')) this.#checkIds = true;
      if (!keys.has('id') && !keys.has('source')) return;
      this.#byId = undefined;
      this.#bySource = undefined;
    });
    if (local) {
      if (transaction.origin !== REPAIR) this.journal.noteLocal(transaction);
      return;
    }
    this.journal.noteRemote(transaction);
    // A peer's replay may bring text that was deleted here, or an output that was added to.
    for (const range of insertedBy(transaction)) {
      for (const { tag } of this.#log.origins.parts(range)) {
        const trail = tag?.generation === 0 && this.#known.at(tag.target);
        if (trail) this.#stale.add(trail);
      }
    }
  };

  readonly #announce = (_: unknown, { local, origin }: Y.Transaction): void => {
    const delta = takeCellsChange(this.array, this.#known.byMap);
    for (const cell of this.#retired.splice(0)) cell.dispose();
    if (delta.length || (local && origin === this.notebook)) this.onChange(delta);
  };

  /** Per-cell histories do not listen to the document: thousands would slow each keystroke. */
  readonly #capture = (transaction: Y.Transaction): void => {
    if (!transaction.local) return;
    for (const trail of this.journal.entryOf(transaction).touched) {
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
      for (const trail of this.#stale) if (trail.map) replay(trail, this.#log, this.journal.erased);
      for (const trail of renames) setEntry(trail.map!, 'id', trail.key);
      this.#losers.clear();
      this.#stale.clear();
    };
    transact(this.#doc, repair, REPAIR);
  };
}
