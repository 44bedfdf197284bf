import { messageOf } from '@ydocs/base/internal';
import { copyObject } from '@ydocs/core/internal';
import { DefinitionError, DocumentFileError } from './errors.js';

/** Turns one version's content, without its version key, into the next version's. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- no schema describes old content
export type Migration = (content: any) => object;

/** The versions of a type that can be opened, and the steps between them. */
export class Versions {
  readonly #oldest: number;

  constructor(
    readonly name: string,
    readonly current: number,
    private readonly steps: Record<number, Migration>,
  ) {
    if (!Number.isSafeInteger(current) || current < 1) {
      throw new DefinitionError('version: expected an integer from 1');
    }
    let oldest = current;
    while (oldest > 0 && typeof steps[oldest - 1] === 'function') oldest--;
    this.#oldest = oldest;
    const badKey = Object.keys(steps).find(
      (key) => !(Number(key) >= oldest && Number(key) < current),
    );
    if (badKey !== undefined) {
      throw new DefinitionError(
        `migrations/${badKey}: expected functions keyed by the version that they read, with no gap up to ${current - 1}`,
      );
    }
  }

  /** Why a file that states this version cannot be opened, if it cannot. */
  refusalOf(stated: unknown): string | undefined {
    const version = this.#versionOf(stated);
    if (typeof version !== 'number' || !Number.isInteger(version))
      return 'The version must be an integer';
    if (version > this.current)
      return `The file is ${this.name} version ${version}, newer than the supported version ${this.current}; update the software that opens it`;
    if (version >= this.#oldest) return undefined;
    const found = stated === undefined ? 'has no version' : `is version ${version}`;
    return `The file ${found}; the oldest ${this.name} version that can be opened is ${this.#oldest}`;
  }

  /** Brings up to date the content of a file that is not refused. */
  migrate(content: object, stated: unknown): object {
    for (let from = this.#versionOf(stated) as number; from < this.current; from++) {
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

  /** A file with no version is version 0, or 1 while there is no other. */
  #versionOf(stated: unknown): unknown {
    if (stated !== undefined) return stated;
    return this.current === 1 ? this.#oldest : 0;
  }
}
