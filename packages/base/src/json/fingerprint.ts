import type { Members } from '../values.js';

/** A 53-bit hash. It ignores what a replica changes: a lone surrogate counts as U+FFFD. */
export function hashText(text: string, seed = 0): number {
  const units = text.toWellFormed();
  let low = 0x811c9dc5 ^ seed;
  let high = 0x2545f491 ^ Math.floor(seed / 2 ** 32);
  for (let at = 0; at < units.length; at++) {
    const unit = units.charCodeAt(at);
    low = Math.imul(low ^ unit, 0x9e3779b1);
    high = Math.imul(high ^ unit ^ (low >>> 15), 0x85ebca6b);
  }
  return finish(low, high);
}

function finish(low: number, high: number): number {
  low = Math.imul(low ^ (high >>> 13), 0xc2b2ae35);
  high = Math.imul(high ^ (low >>> 16), 0x27d4eb2f);
  return (high >>> 11) * 2 ** 32 + ((low ^ (high >>> 15)) >>> 0);
}

function combine(first: number, second: number): number {
  return finish(
    Math.imul(first, 0x9e3779b1) + (second | 0),
    Math.imul(first / 2 ** 32, 0x85ebca6b) + ((second / 2 ** 32) | 0),
  );
}

/** Hashes JSON values, blind to key order and to `__proto__`, which a replica does not keep. */
export class Fingerprints {
  // Large values are remembered, or each level of nesting would hash them again.
  readonly #known = new Map<object, number>();
  #work = 0;

  /** The hash of a value, optionally without some of its own keys. */
  of(value: unknown, except?: readonly string[]): number {
    this.#work += typeof value === 'string' ? 1 + (value.length >>> 3) : 1;
    if (typeof value === 'string') return hashText(value);
    if (typeof value !== 'object' || value === null) return hashText(String(value ?? null), 1);
    const known = except ? undefined : this.#known.get(value);
    if (known !== undefined) return known;
    const before = this.#work;
    const hash = Array.isArray(value)
      ? value.reduce<number>((sum, item) => combine(sum, this.of(item)), 2)
      : this.#ofMembers(value as Members, except);
    if (!except && this.#work - before > 32) {
      this.#known.set(value, hash);
      this.#work = before;
    }
    return hash;
  }

  #ofMembers(object: Members, except: readonly string[] = []): number {
    let low = 3;
    let high = 0;
    for (const key of Object.keys(object)) {
      if (key === '__proto__' || object[key] === undefined || except.includes(key)) continue;
      const member = hashText(key, this.of(object[key]));
      low = (low + (member | 0)) | 0;
      high = (high + ((member / 2 ** 32) | 0)) | 0;
    }
    return finish(low, high);
  }
}
