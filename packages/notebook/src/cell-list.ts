import type { ISharedNotebook, YCellType } from '@ydocs/cells';
import { sourceOf, wrapCell, writeCell, type CellData, type CellMap } from '@ydocs/cells/internal';
import type { Delta } from '@ydocs/core';
import {
  flatten,
  History,
  IdMap,
  IdSet,
  idOf,
  idsOf,
  lastOf,
  nextId,
  Positions,
  rangeAt,
  REPAIR,
  Rescue,
  setEntry,
  settleDirty,
  transact,
  transactionOf,
  without,
  type Host,
  type Id,
  type IdRange,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { CellTrail } from './cell-trail.js';
import { cellsChange } from './cells-change.js';
import { CellUndo, type UndoTarget } from './undo/cell-undo.js';
import { ADDED, Journal } from './undo/journal.js';
import { repeatedIds } from './unique-ids.js';

const CODE_KEYS = ['outputs', 'execution_count', 'execution_state'];

/** What the list tells its notebook. */
export interface ListListener {
  cellsChanged(delta: Delta<YCellType[]>): void;
  /** Stranded edits may have come or gone. */
  repaired(): void;
}

/**
 * The models of the shared array's cells. A cell keeps its identity through moves, which on the
 * wire are a deletion and a copy. Edits need an open transaction; `insert`, and the rescue's `remove`
 * and `place`, also need its `sync` after them.
 */
export class CellList implements Host<CellTrail>, UndoTarget {
  readonly idKey = 'id';
  readonly textKey = 'source';
  readonly cells: YCellType[] = [];
  /** The cells that listeners were last told of. */
  readonly announced: YCellType[] = [];
  readonly rescue: Rescue<CellTrail>;
  readonly restored = new IdMap<true>();
  readonly positions: Positions<CellTrail>;
  readonly journal: Journal;
  /** Set for a first load, whose lineage depends on the order of its writes. */
  keepsKeyOrder = false;
  readonly #doc: Y.Doc;
  #byId?: Map<string | undefined, CellTrail>;
  /** The models that have gone since listeners were last told. */
  readonly #retired: YCellType[] = [];
  #checkIds = false;
  /** The transaction that is being taken in. It may have written to the array past the notebook. */
  #noting?: Y.Transaction;

  constructor(
    private readonly notebook: ISharedNotebook,
    private readonly array: Y.Array<unknown>,
    private readonly listener: ListListener,
    private readonly jupyterLabMode: boolean,
  ) {
    this.#doc = array.doc!;
    this.rescue = new Rescue(array, this, () => listener.repaired());
    this.positions = new Positions(this.rescue, this.restored);
    this.journal = new Journal(this.rescue);
  }

  get trails(): CellTrail[] {
    return this.rescue.trails;
  }

  /** Takes in what the array holds, and follows it from now on. */
  open(): void {
    this.rescue.open();
    this.#setAnnounced(this.cells);
    this.#subscribe('on');
    this.array.observe(this.#announce);
    this.#repair();
  }

  close(): void {
    this.#subscribe('off');
    this.array.unobserve(this.#announce);
    this.rescue.close();
    for (const trail of [...this.trails, ...this.rescue.known.absent]) trail.ownHistory?.destroy();
  }

  withId(id: string): CellTrail | undefined {
    this.#byId ??= new Map(this.trails.map((trail) => [trail.cell?.id, trail]));
    return this.#byId.get(id);
  }

  /** Inserts cells, taking from each an id that is in use. */
  insertAt(index: number, cells: CellData[]): CellTrail[] {
    let after = this.#idBefore(index);
    const trails = cells.map((cell) => {
      if (cell.id && this.withId(cell.id)) delete cell.id;
      const trail = this.insert(cell, after);
      after = trail.origin;
      return trail;
    });
    this.#splice(index, 0, trails);
    return trails;
  }

  removeRange(from: number, to: number): CellTrail[] {
    const trails = this.trails.slice(from, to);
    for (const trail of trails) this.rescue.remove(trail);
    this.#splice(from, to - from, []);
    return trails;
  }

  /** Moves `count` cells so that the first ends up at `to`. */
  moveRange(from: number, count: number, to: number): void {
    let after = this.#idBefore(to > from ? to + count : to);
    const moving = this.removeRange(from, from + count);
    // Here, so that replicas signal it in the order that @jupyter/ydoc's do.
    this.notebook.dirty = true;
    for (const trail of moving) after = this.rescue.place(trail, after)!;
    this.#splice(to, 0, moving);
  }

  insert(data: CellData, after: Id | null): CellTrail {
    return this.rescue.insert(after, (map) => writeCell(map, data, this.keepsKeyOrder));
  }

  createTrail(origin: Id): CellTrail {
    return new CellTrail(origin, this.#createHistory);
  }

  accepts(map: CellMap, key: string): boolean {
    if (key === 'id' || key === 'cell_type') return false;
    return map.get('cell_type') === 'code' ? key !== 'attachments' : !CODE_KEYS.includes(key);
  }

  shareText(map: CellMap): void {
    sourceOf(map);
  }

  entered(trail: CellTrail, from?: Id): void {
    const map = trail.map!;
    // Stranded text that is restored without its cell has nothing else.
    if (from && !map.has('cell_type')) {
      setEntry(map, 'cell_type', 'raw');
      setEntry(map, 'metadata', new Y.Map());
    }
    // A peer may have used the id, also while the cell was deleted.
    this.#checkIds ||= !from || !map.has('id') || !!this.withId(map.get('id') as string);
    trail.attach(
      wrapCell(map, {
        notebook: this.notebook,
        host: trail,
        hasId: this.#hasId,
        jupyterLabMode: this.jupyterLabMode,
      }),
    );
    this.#byId?.set(trail.cell!.id, trail);
    this.positions.forget();
    const transaction = from ? transactionOf(this.#doc) : this.#noting;
    if (!transaction?.local) return;
    const entry = this.journal.entryOf(transaction);
    const isMove = !!entry.placements?.get(trail)?.was;
    entry.place(trail, ADDED);
    if (!from) return;
    const written = rangeAt(from, nextId(this.#doc).clock - from.clock);
    entry.carry('inserted', written);
    // A new cell ends with the rescue's mark, which is deleted as it is written.
    if (!trail.generation) entry.carry('deleted', rangeAt(lastOf(written)));
    if (!trail.generation) trail.firstWrite = written;
    else if (!isMove) trail.returnedWith = this.#namesAtDeletion(trail, written);
  }

  left(trail: CellTrail, transaction?: Y.Transaction): void {
    const cell = trail.detach();
    this.#retired.push(cell);
    if (this.#byId?.get(cell.id) === trail) this.#byId.delete(cell.id);
    this.positions.forget();
    if (!transaction) return;
    const { id, item } = trail.absence!;
    const entry = this.journal.entryOf(transaction);
    entry.place(trail, { was: id, deleted: true });
    entry.carry('deleted', rangeAt(id));
    for (const run of flatten(item.runs)) entry.carry('deleted', idsOf(run));
  }

  listed(): void {
    this.#byId = undefined;
    this.cells.length = 0;
    for (const { cell } of this.trails) this.cells.push(cell!);
  }

  /** Stranded typing is left out: undoing a restore must not take it away. */
  #namesAtDeletion(trail: CellTrail, written: IdRange): IdSet {
    const { ledger, agenda } = this.rescue;
    const stranded = [...agenda.losses.values()].filter(({ home }) => home === trail);
    return new IdSet().addAll(
      without(ledger.names.parts(written), ...stranded.map(({ names }) => names)),
    );
  }

  #idBefore(index: number): Id | null {
    return index > 0 ? idOf(this.trails[index - 1].map!) : null;
  }

  #splice(index: number, count: number, trails: CellTrail[]): void {
    // More would overflow the stack as arguments.
    if (trails.length > 10_000) return this.rescue.sync();
    this.trails.splice(index, count, ...trails);
    this.cells.splice(index, count, ...trails.map(({ cell }) => cell!));
  }

  #setAnnounced(cells: YCellType[]): void {
    this.announced.length = cells.length;
    for (let i = 0; i < cells.length; i++) this.announced[i] = cells[i];
  }

  #subscribe(method: 'on' | 'off'): void {
    this.#doc[method]('beforeObserverCalls', this.#note);
    this.#doc[method]('afterTransaction', this.#capture);
    this.#doc.off('afterAllTransactions', this.#repair);
  }

  readonly #hasId = (id: string): boolean => !!this.withId(id);

  readonly #createHistory = (trail: CellTrail): History => {
    const history = new History(this.#doc, [trail.map ?? new Y.Map()], trail.cell, false);
    history.delegate = new CellUndo(this, trail);
    return history;
  };

  /** Runs before any observer, so that all of them find `cells` current. */
  readonly #note = (transaction: Y.Transaction): void => {
    this.#noting = transaction;
    const mayNeedRepair = this.rescue.note(transaction);
    this.#noting = undefined;
    if (mayNeedRepair && this.rescue.ledger.isChangedBy(transaction)) this.positions.forget();
    transaction.changed.forEach((keys) => {
      if (keys.has('id')) this.#checkIds = true;
      if (!keys.has('id') && !keys.has('source')) return;
      this.#byId = undefined;
      this.positions.forget();
    });
    // Only then, since each listener makes every transaction slower.
    if (mayNeedRepair || this.#checkIds) this.#doc.on('afterAllTransactions', this.#repair);
  };

  readonly #announce = (_: unknown, { local, origin }: Y.Transaction): void => {
    const delta = cellsChange(this.array, this.announced, this.cells);
    const cells = this.cells.slice();
    for (const cell of this.#retired.splice(0)) cell.dispose();
    this.#setAnnounced(cells);
    if (delta.length || (local && origin === this.notebook)) this.listener.cellsChanged(delta);
  };

  /** Per-cell histories do not listen to the document: thousands would slow each keystroke. */
  readonly #capture = (transaction: Y.Transaction): void => {
    if (!transaction.local) return;
    for (const type of transaction.changedParentTypes.keys()) {
      const trail = this.rescue.known.byMap.get(type);
      if (trail)
        (transaction.origin === trail.cell ? trail.history : trail.ownHistory)?.capture(
          transaction,
        );
    }
  };

  readonly #repair = (): void => {
    this.#doc.off('afterAllTransactions', this.#repair);
    this.rescue.repair();
    const renames = this.#checkIds ? repeatedIds(this.trails) : [];
    this.#checkIds = false;
    if (!renames.length) return;
    const rename = (): void => {
      settleDirty(this.#doc);
      for (const trail of renames) setEntry(trail.map!, 'id', trail.key);
    };
    transact(this.#doc, rename, REPAIR);
  };
}
