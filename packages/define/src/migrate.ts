import { messageOf } from '@ydocs/base/internal';
import { copyObject } from '@ydocs/core/internal';
import { DefinitionError, DocumentFileError } from './errors.js';

/** Turns one version's content, without its version key, into the next version's. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- no schema describes old content
export type Migration = (content: any) => object;

export type Version = number | string;

/** The version of files that state none, as the key of their migration. */
const NONE = '0';

const PRERELEASE = /-[a-z].*$/i;

const byNumbers = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** Runs of digits compare as numbers, so `0.10.0` comes after `0.9.0`. `1.0-rc` comes before `1.0`. */
function compare(a: Version, b: Version): number {
  const texts = [String(a), String(b)];
  const [first, second] = texts.map((text) => text.replace(PRERELEASE, ''));
  const finality = Number(first === texts[0]) - Number(second === texts[1]);
  return byNumbers(first, second) || finality || byNumbers(texts[0], texts[1]);
}

/** The versions of a type that can be opened, and the steps between them. */
export class Versions {
  /** The keys of the migrations, oldest first. */
  readonly #keys: string[];

  constructor(
    readonly name: string,
    readonly current: Version,
    private readonly steps: Record<Version, Migration>,
  ) {
    const isValid =
      typeof current === 'string' ? !!current : Number.isSafeInteger(current) && current >= 1;
    if (!isValid) throw new DefinitionError('version: expected an integer from 1, or a string');
    this.#keys = Object.keys(steps).sort(compare);
    const isInOrder = (key: string, i: number): boolean =>
      typeof current === 'string'
        ? compare(key, current) < 0
        : key === String(current - this.#keys.length + i) && Number(key) >= 0;
    const badKey = this.#keys.find(
      (key, i) => typeof steps[key] !== 'function' || !isInOrder(key, i),
    );
    if (badKey === undefined) return;
    const range =
      typeof current === 'string'
        ? `each older than ${current}`
        : `with no gap up to ${current - 1}`;
    throw new DefinitionError(
      `migrations/${badKey}: expected functions keyed by the version that they read, ${range}`,
    );
  }

  /** Why a file or a document that states this version cannot be opened, if it cannot. */
  refusalOf(stated: unknown, what = 'file'): string | undefined {
    const { name, current } = this;
    const version = this.#versionOf(stated);
    const isString = typeof current === 'string';
    if (stated !== undefined && !(isString ? typeof stated === 'string' : Number.isInteger(stated)))
      return `The version must be ${isString ? 'a string' : 'an integer'}`;
    const oldest = this.#keys[0] ?? current;
    const isNegative = typeof version === 'number' && version < 0;
    if (!isNegative && compare(version, current) > 0)
      return `The ${what} is ${name} version ${version}, newer than the supported version ${current}; update the software that opens it`;
    if (!isNegative && compare(version, oldest) >= 0) return undefined;
    const found = stated === undefined ? 'has no version' : `is version ${version}`;
    return `The ${what} ${found}; the oldest ${name} version that can be opened is ${oldest}`;
  }

  /** The keys of the migrations that a version goes through. One between two keys begins at the older. */
  stepsFrom(stated: unknown): string[] {
    const version = this.#versionOf(stated);
    if (compare(version, this.current) >= 0) return [];
    return this.#keys.slice(this.#keys.findLastIndex((key) => compare(key, version) <= 0));
  }

  /** Runs some migrations, in order. */
  migrate(content: object, steps: string[]): object {
    for (const from of steps) {
      try {
        content = copyObject(this.steps[from](content), 'its result');
      } catch (cause) {
        throw new DocumentFileError(
          'migration',
          `The migration from version ${from} failed: ${messageOf(cause)}`,
          { cause },
        );
      }
    }
    return content;
  }

  /** A file with no version is version 0, or the current one while there has been no other. */
  #versionOf(stated: unknown): Version {
    if (stated !== undefined) return stated as Version;
    const isFirst = !this.#keys.length && (this.current === 1 || typeof this.current === 'string');
    return isFirst ? this.current : NONE;
  }
}
