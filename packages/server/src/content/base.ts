// A room's base is its file as it was last merged or saved. To store all of that with each save would
// write the file three times over, so a large one is stored as a delta against an earlier base.
import type { Facts, Store } from '@ydocs/store';
import { hashInSlices } from '../disk/files.js';
import { textOf } from '../facts.js';
import { applyDelta, makeDelta } from './delta.js';

const MIN_BYTES = 32_768;
/** SQLite writes a delta twice, and a save is to stay below one and a half times the file. */
const MAX_SHARE = 0.15;

/** Some content as a file. */
export interface Draft {
  bytes: Uint8Array;
  hash: string;
  /** Against the base's `whole`, if that is worth it. */
  delta?: Uint8Array;
}

export interface Base {
  bytes: Uint8Array;
  hash: string;
  /** The last base that was stored whole. */
  whole: Uint8Array;
  /** The hash of a draft that differs from it only in spelling. */
  clean?: string;
}

export function deltaFor({ whole }: Base, bytes: Uint8Array): Uint8Array | undefined {
  const delta = bytes.length < MIN_BYTES ? undefined : makeDelta(whole, bytes);
  return delta && delta.length <= bytes.length * MAX_SHARE ? delta : undefined;
}

/** The base after a merge or a save, and the facts that store it. */
export function rebase(old: Base | undefined, file: Draft, clean?: string): [Base, Facts] {
  const { bytes, hash, delta } = file;
  const base = { bytes, hash, clean, whole: delta ? old!.whole : bytes };
  return [
    base,
    { ...(!delta && { base: bytes }), 'base-delta': delta ?? null, clean: clean ?? null },
  ];
}

export async function readBase(store: Store, name: string): Promise<Base | undefined> {
  const [whole, delta, clean] = await Promise.all(
    ['base', 'base-delta', 'clean'].map((fact) => store.getFact(name, fact)),
  );
  if (!whole) return undefined;
  const bytes = delta ? applyDelta(whole, delta) : whole;
  return { bytes, hash: await hashInSlices(bytes), whole, clean: textOf(clean) };
}
