import type { DocumentType } from '@ydocs/core';
import type { Claim } from './declaration.js';
import type { Entry } from './entry.js';
import { RegistryError } from './error.js';

/** One way to look for a type. */
export interface Query {
  /** What must be known of every type before it can be answered. */
  claim?: Claim;
  /** How well an entry fits: 0 for not at all. */
  score(entry: Entry): number;
}

export function byName(name: string): Query {
  return { score: (entry) => Number(entry.name === name) };
}

export function byPath(path: string): Query {
  const lower = path.toLowerCase();
  return {
    claim: 'extensions',
    score: ({ claims: { extensions = [] } }) =>
      Math.max(0, ...extensions.map((ending) => (lower.endsWith(ending) ? ending.length : 0))),
  };
}

export function byMimeType(mimeType: string): Query {
  const essence = mimeType.split(';')[0].trim().toLowerCase();
  return {
    claim: 'mimeTypes',
    score: ({ claims: { mimeTypes = [] } }) => Number(mimeTypes.includes(essence)),
  };
}

/** The registrations in order, and the rules that pick one. */
export class Table {
  readonly entries: Entry[] = [];

  /** The entries that have not failed, less those whose name a later one has taken. */
  get active(): Entry[] {
    const working = this.entries.filter(({ error }) => !error);
    return [...new Map(working.map((entry) => [entry.name, entry])).values()];
  }

  /** The active entries that have to be imported to learn their claims of one kind. */
  undeclared(claim: Claim | undefined): Entry[] {
    return claim ? this.active.filter(({ claims }) => !claims[claim]) : [];
  }

  /** The best fit, after importing only the types that have not declared their claims. */
  async match(query: Query): Promise<Entry | undefined> {
    for (;;) {
      const [entry] = this.undeclared(query.claim);
      if (!entry) return this.#best(query);
      await entry.load();
    }
  }

  /** The best fit's type. Throws if it is broken and overrode nothing that works. */
  async find(query: Query): Promise<DocumentType | undefined> {
    for (;;) {
      const entry = await this.match(query);
      if (entry?.error) throw entry.error;
      if (!entry || entry.type) return entry?.type;
      await entry.load();
    }
  }

  /** As `find`, but throws where the answer would have to be awaited. */
  findSync(query: Query): DocumentType | undefined {
    for (const entry of this.undeclared(query.claim)) entry.loadSync();
    const entry = this.#best(query) ?? this.undeclared(query.claim)[0];
    if (entry?.error) throw entry.error;
    if (!entry || entry.type) return entry?.type;
    entry.loadSync();
    if (!entry.isPending) return this.findSync(query);
    const message = `the type "${entry.name}" loads asynchronously; await registry.load() first`;
    throw new RegistryError('not-loaded', message, { owner: entry.owner });
  }

  #best(query: Query): Entry | undefined {
    const active = new Set(this.active);
    // A broken type keeps its files, which would otherwise pass for text. Later ones win a tie.
    const broken = this.entries.filter(({ error }) => error);
    let best: Entry | undefined;
    let top = 1;
    for (const entry of [...broken, ...this.entries.filter((other) => active.has(other))]) {
      const score = query.score(entry);
      if (score >= top) {
        best = entry;
        top = score;
      }
    }
    return best;
  }
}
