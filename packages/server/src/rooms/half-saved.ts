// A save in place can stop halfway. Only the room that began it may then touch the file: another that took
// the mixture for content would double lines, and would leave the first with nothing to recognise.
import { lstat } from 'node:fs/promises';
import { ifAbsent } from '@ydocs/base/node';
import { readBase, type Base } from '../content/base.js';
import { applyDelta } from '../content/delta.js';
import { identityFrom, type Sighting } from '../disk/files.js';
import { nameOf, type Folder, type RoomKey } from '../folder.js';
import { fileIdIn, namesFor } from '../names.js';

export const HALF_SAVED = 'The room of another link or type has not finished a save of this file';

/** Each byte is the old one, the new one or not written yet. */
function isMixture(found: Uint8Array, old: Uint8Array, fresh: Uint8Array): boolean {
  if (found.length < Math.min(old.length, fresh.length)) return false;
  return found.every((byte, i) => byte === fresh[i] || byte === (old[i] ?? 0));
}

/** If a save in place has reached the file: all of its bytes, and what others have appended since. */
export function traceOfSave(
  found: Uint8Array,
  base: Base,
  writing: Uint8Array,
): { bytes: Uint8Array; appended: Uint8Array } | undefined {
  const bytes = applyDelta(base.whole, writing);
  const ours = found.subarray(0, Math.max(base.bytes.length, bytes.length));
  if (!Buffer.compare(ours, base.bytes) || !isMixture(ours, base.bytes, bytes)) return undefined;
  return { bytes, appended: found.subarray(ours.length) };
}

/** The rooms of a file's other links that are saving in place. Hosts need not agree on inodes, so it looks itself. */
async function savingLinks(folder: Folder, { identity }: Sighting): Promise<string[]> {
  const names: string[] = [];
  for (const name of await folder.store.withFact('in-place', '')) {
    const path = await folder.pathOf(fileIdIn(name));
    const stats = path && (await lstat(folder.file(path), { bigint: true }).catch(ifAbsent));
    if (stats && identityFrom(stats) === identity) names.push(name);
  }
  return names;
}

/** Whether a file holds some or all of a save that another room has not ended. */
export async function isHalfSaved(folder: Folder, key: RoomKey, found: Sighting): Promise<boolean> {
  const { store, settings } = folder;
  const names = found.isLinked
    ? await savingLinks(folder, found)
    : namesFor(settings.registry, key.fileId);
  const others = names.filter((name) => name !== nameOf(key) && folder.keyNamed(name));
  const answers = others.map(async (name) => {
    const writing = await store.getFact(name, 'writing');
    const base = writing && (await readBase(store, name));
    return base && traceOfSave(found.bytes, base, writing);
  });
  return (await Promise.all(answers)).some(Boolean);
}
