import type { YCellType } from '@ydocs/cells';
import type { CellMap } from '@ydocs/cells/internal';
import type { History, Id, IdSet } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { keyOf, type IdMap } from './id-map.js';
import { cutter, weave, type Run } from './runs.js';
import { Snapshot } from './snapshot.js';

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
