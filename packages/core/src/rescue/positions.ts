import * as Y from 'yjs';
import type { Id } from '../ids.js';
import { idOf } from '../yjs.js';
import type { Context } from './context.js';
import type { IdMap } from './id-map.js';
import { holds, isSameId, keyOf } from './ranges.js';
import type { Trail } from './trail.js';

/** An index in the main text of an item. */
export interface Place<T> {
  trail: T;
  index: number;
}

/** Positions in the items' main texts that hold through moves, splits and merges. */
export class Positions<T extends Trail> {
  #byText?: Map<string, T>;

  constructor(
    private readonly context: Context<T>,
    /** Leads from deleted text to the text that undo wrote for it. */
    private readonly restored: IdMap<true>,
  ) {}

  /** Call it when an item, or its text, has come or gone. */
  forget(): void {
    this.#byText = undefined;
  }

  /** The same position by the names of its text and character, which every copy keeps. */
  name({ type, item, assoc }: Y.RelativePosition): Y.RelativePosition {
    const original = (id: Id | null): Y.ID | null => {
      const name = id && this.context.ledger.names.get(id);
      return name && Y.createID(name.client, name.clock);
    };
    return new Y.RelativePosition(original(type), null, original(item), assoc);
  }

  resolve(position: Y.RelativePosition): Place<T> | undefined {
    const { type, item, assoc } = this.name(position);
    // Yjs's binary form of a position leaves the text out.
    if (!type) return item ? this.#find(this.context.trails, item, assoc) : undefined;
    const trail = this.#withText(type);
    if (item) return this.#find(trail?.relatives ?? this.#heirsOf(type), item, assoc);
    if (trail) return { trail, index: assoc < 0 ? 0 : this.#textOf(trail)!.length };
    const heirs = this.#heirsOf(type);
    const edges = heirs
      .flatMap(({ relatives }) => relatives)
      .flatMap((relative) => relative.recordsOf('link'))
      .flatMap((link) => link.edges);
    const index = edges.findIndex((id, i) => i % 3 === 0 && isSameId(id, type));
    if (index < 0) return heirs[0] && { trail: heirs[0], index: 0 };
    const start = this.#find(heirs, edges[index + 1], 0);
    const end = this.#find(heirs, edges[index + 2], -1);
    return assoc < 0 ? (start ?? end) : (end ?? start);
  }

  #textOf({ map }: T): Y.Text | undefined {
    const text = map?.get(this.context.host.textKey);
    return text instanceof Y.Text ? text : undefined;
  }

  #withText(name: Id): T | undefined {
    const { trails, ledger } = this.context;
    this.#byText ??= new Map(
      trails.map((trail) => {
        const text = this.#textOf(trail);
        return [text ? keyOf(ledger.names.get(idOf(text))) : '', trail];
      }),
    );
    return this.#byText.get(keyOf(name));
  }

  /** The current items whose family once had a text. */
  #heirsOf(text: Id): T[] {
    const heirs = new Set<T>();
    for (const trail of this.context.trails) {
      if (!trail.family || heirs.has(trail)) continue;
      const seen = trail.relatives
        .flatMap((relative) => relative.recordsOf('link'))
        .flatMap((link) => link.seen);
      if (!seen.some((ids) => holds(ids, text))) continue;
      for (const relative of trail.relatives) if (relative.map) heirs.add(relative);
    }
    return [...heirs];
  }

  /** Where a character is shown, or else where it was. */
  #find(trails: T[], name: Id, assoc: number): Place<T> | undefined {
    const { ledger, host } = this.context;
    let id = name;
    while (this.restored.get(id).tag) id = this.restored.get(id);
    let tombstone: Place<T> | undefined;
    for (const trail of trails) {
      let index = 0;
      for (const run of trail.readText(ledger, host.textKey) ?? []) {
        if (holds(run, id)) {
          if (run.visible)
            return { trail, index: index + id.clock - run.clock + (assoc < 0 ? 1 : 0) };
          tombstone = { trail, index };
        }
        if (run.visible) index += run.length;
      }
    }
    return tombstone;
  }
}
