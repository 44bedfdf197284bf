import { IdSet } from '../ids.js';
import { keyOf } from './ranges.js';
import { byName, cutter, distinct, type Run } from './runs.js';
import type { Snapshot } from './snapshot.js';

/** Bounds on the deleted text that is remembered: deletions, and the characters of one. */
const MAX_RECENT = 256;
const MAX_LENGTH = 4096;

/** What has been deleted from the items. */
export class Erasures {
  /** What a person is known to have deleted: on a server any client, elsewhere only its own user. */
  readonly names = new IdSet();
  readonly #recent: Run[] = [];

  /** Adds the characters that an item has tombstones of, and does not show. */
  addTombstones({ characters }: Snapshot): void {
    const runs = distinct(cutter([characters])(characters));
    this.names.addAll(runs.filter(({ gone }) => gone === 'deleted'));
  }

  remember(run: Run): void {
    if (run.length <= MAX_LENGTH && this.#recent.push(run) > MAX_RECENT) this.#recent.shift();
  }

  /** Gives tombstones their text back, if it was deleted lately. A peer's copy may still have it. */
  recall(runs: Run[]): Run[] {
    if (runs.every(({ gone }) => gone !== 'deleted')) return runs;
    const cut = cutter([runs, this.#recent]);
    const texts = byName(cut(this.#recent));
    return distinct(cut(runs)).map((run) =>
      run.gone === 'deleted' ? { ...run, value: texts.get(keyOf(run))?.value } : run,
    );
  }
}
