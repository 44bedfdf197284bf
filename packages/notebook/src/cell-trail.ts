import type { YCellType } from '@ydocs/cells';
import { Trail, type History, type Id, type IdRange, type IdSet } from '@ydocs/core/internal';

/** One cell through all its copies: each move, or undone deletion, makes a new map and model. */
export class CellTrail extends Trail {
  /** The model of the current copy; absent while the cell is deleted. */
  cell?: YCellType;
  /** The per-cell history, once something has needed it. */
  ownHistory?: History;
  /** The ids of the first copy, if this replica wrote it. */
  firstWrite?: IdRange;
  /** The names that the cell had when this replica brought it back. Deleting it again loses no more. */
  returnedWith?: IdSet;

  constructor(
    origin: Id,
    private readonly createHistory: (trail: CellTrail) => History,
  ) {
    super(origin);
  }

  get history(): History {
    this.ownHistory ??= this.createHistory(this);
    return this.ownHistory;
  }

  attach(cell: YCellType): void {
    this.cell = cell;
    this.ownHistory?.scope.splice(0, 1, this.map!);
    this.ownHistory?.addTrackedOrigin(cell);
  }

  detach(): YCellType {
    const cell = this.cell!;
    this.ownHistory?.removeTrackedOrigin(cell);
    this.cell = undefined;
    return cell;
  }
}
