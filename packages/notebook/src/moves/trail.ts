import type { YCellType } from '@ydocs/cells';
import type { CellMap } from '@ydocs/cells/internal';
import {
  IdSet,
  idOf,
  isOwnClient,
  type History,
  type Id,
  type IdRange,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import { keyOf, type IdMap } from './id-map.js';
import type { MoveLog } from './log.js';
import { cutter, weave, type Run } from './runs.js';
import { flatten, Snapshot } from './snapshot.js';

/** One cell through all its copies: each move, or undone deletion, makes a new map and model. */
export class Trail {
  /** The current copy and its model; absent while the cell is deleted. */
  map?: CellMap;
  cell?: YCellType;
  /** The copy that listeners were last told of. */
  announced?: CellMap;
  /** What the earlier copies held. Kept only if this replica has a stake in it. */
  past?: Snapshot;
  /** The names that the last copy accounted for, and how often it had been moved. */
  seen?: IdSet;
  generation = 0;
  /** How often this replica has replayed into the current copy. */
  rounds = 0;
  /** This replica's runs that it has deleted and inserted again, to put them in order. */
  displaced?: IdSet;
  /** The per-cell history, once something has needed it. */
  ownHistory?: History;

  constructor(
    /** The id of the first copy. */
    readonly origin: Id,
    private readonly createHistory: (trail: Trail) => History,
  ) {}

  get history(): History {
    return (this.ownHistory ??= this.createHistory(this));
  }

  enter(map: CellMap, cell: YCellType): void {
    this.map = map;
    this.cell = cell;
    this.rounds = 0;
    this.ownHistory?.scope.splice(0, 1, map);
    this.ownHistory?.addTrackedOrigin(cell);
  }

  /**
   * Remembers the current copy, and lets go of it. `spared` is what was deleted along with it. If
   * this replica is deleting it, `carry` is told of each item that goes.
   */
  leave(log: MoveLog, erased: IdSet, spared?: IdSet, carry?: (range: IdRange) => void): void {
    const map = this.map!;
    const isMine = ({ client }: Id): boolean => isOwnClient(map.doc!, client);
    const move = log.moveOf(map);
    const seen = new IdSet().addAll(move?.seen ?? []);
    const past = Snapshot.read(map, { origins: log.origins, seen, spared });
    for (const { at, length } of carry
      ? flatten({ at: idOf(map), length: 1, value: past } as Run)
      : []) {
      carry!({ ...at!, length });
    }
    if (this.past)
      past.remember(this.past, seen, (run) => isMine(run) && !seen.has(run) && !erased.has(run));
    const hasStake =
      carry ||
      this.past ||
      [...seen].some((range) => isMine(range) || erased.gaps(range)[0]?.length !== range.length);
    if (hasStake) Object.assign(this, { past, seen, generation: move?.generation ?? 0 });
    this.ownHistory?.removeTrackedOrigin(this.cell);
    this.map = this.cell = undefined;
  }

  /**
   * The current source, with what only earlier copies held at its place. Runs are split wherever
   * one of `cuts` begins or ends. `past` is the remembered text, if there is one.
   */
  readSource(
    origins: IdMap<unknown>,
    ...cuts: Parameters<typeof cutter>
  ): { text: Y.Text; runs: Run[]; past?: Snapshot } | undefined {
    const text = this.map?.get('source');
    if (!(text instanceof Y.Text)) return undefined;
    const remembered = this.past?.entry('source')?.value;
    const past = remembered instanceof Snapshot ? remembered : undefined;
    const { runs } = Snapshot.read(text, { origins });
    const cut = cutter(runs, past?.runs ?? [], ...cuts);
    return { text, past, runs: weave(cut(runs), cut(past?.runs ?? [])) };
  }

  get key(): string {
    return keyOf(this.origin);
  }
}
