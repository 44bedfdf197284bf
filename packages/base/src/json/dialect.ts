import { isObject, own, type Members } from '../values.js';
import { Alignment } from './align.js';
import type { Fingerprints } from './fingerprint.js';
import type { Style } from './style.js';

/**
 * How a family of files spells its JSON. The printer and the patcher walk a value from the top, and
 * carry along the `Role` that the dialect gives each place, such as "a cell's source".
 */
export interface Dialect<Role> {
  /** The style of a file that has no earlier one to follow. */
  readonly style: Style;
  /** The role of the whole file. */
  readonly top: Role;
  /** The role of JSON that has no rules of its own. */
  readonly plain: Role;
  itemRole(array: Role): Role;
  memberRole(role: Role, object: Members, key: string): Role;

  /** Whether new keys are written in order of code point, and not in the order of the object. */
  readonly sortsKeys: boolean;
  spellNumber(value: number): string;
  /** Whether a new value in this role is left out. */
  isOmitted?(role: Role): boolean;
  /** The list of lines for a new string, if its role is stored as one. */
  linesOf?(text: string, role: Role): string[] | undefined;
  /** The list of lines for an edited string that the file stores as the list `old`. */
  linesLike?(text: string, old: string[]): string[];

  /** Whether values in this role are worth comparing in depth before they are taken apart. */
  isUnit?(role: Role): boolean;
  /** Whether a key that the file has and the new value lacks stays in the file. */
  isKept?(role: Role, key: string): boolean;
  /** For each item of `after`, the index of the item of `before` that it continues, or -1. */
  match(before: unknown[], after: unknown[], role: Role, hashes: Fingerprints): ArrayLike<number>;
}

/** Orders keys by code point, as Python does; UTF-16 order differs above U+D7FF. */
export function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** JSON as `JSON.stringify` writes it, except that `NaN` and `Infinity` keep their value. */
export const PLAIN_JSON: Dialect<null> = {
  style: { indent: '  ', newline: '\n', colon: ': ', comma: ', ', ascii: false },
  top: null,
  plain: null,
  itemRole: () => null,
  memberRole: () => null,
  sortsKeys: false,
  spellNumber: (value) => (Object.is(value, -0) ? '-0' : String(value)),
  match(before, after, _, hashes) {
    const hashId = (item: unknown): number | undefined => {
      const id = isObject(item) ? own(item, 'id') : undefined;
      return id === undefined ? undefined : hashes.of(id);
    };
    return new Alignment(before, after)
      .equal((item) => hashes.of(item))
      .unique(hashId)
      .nearby().origins;
  },
};
