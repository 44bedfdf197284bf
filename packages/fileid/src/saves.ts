// Many tools save by renaming the old file and putting a new one under its name. To a search that
// looks like a move, and only the new file's content and age tell the two apart.
import { setTimeout } from 'node:timers/promises';
import { kinshipOf } from '@ydocs/base/node';
import { ifForbidden, type Disk, type Entry } from './disk.js';
import { split } from './paths.js';

/** How long a tool may take from one step of a save to the next, in milliseconds. */
const STEP = 150;
/** Within how many milliseconds a name counts as taken again at once. */
const AT_ONCE = 5000;

const millisecondsOf = (nanoseconds: bigint | string): number =>
  Number(BigInt(nanoseconds) / 1_000_000n);

/** What is at a path once a save that moved `old` away from it has had time to finish. */
export async function lookAfterSave(
  disk: Disk,
  path: string,
  old: Entry,
): Promise<Entry | undefined> {
  let last: Entry | undefined = old;
  for (let round = 0; round < 3 && last; round++) {
    const age = Date.now() - millisecondsOf(last.changed);
    const isRecent = age > -STEP && age < STEP;
    if (round && !isRecent) break;
    if (isRecent) await setTimeout(STEP - Math.max(0, age));
    last = (await disk.look(path).catch(ifForbidden)) ?? undefined;
  }
  return last;
}

/** A file and its path. */
export type Located = [path: string, entry: Entry];

/** Whether the file that has taken a name continues the one that had it. */
export async function isSave(
  disk: Disk,
  [oldPath, old]: Located,
  [path, entry]: Located,
): Promise<boolean> {
  const [, oldName] = split(oldPath);
  const [, name] = split(path);
  // A name such as `a.txt.bak` makes a save likely, so less has to speak for it.
  const isNamedAfter = oldName !== name && oldName.includes(name);
  const renamed = millisecondsOf(old.changed);
  const isAtOnce = [entry.birth ?? entry.changed, entry.changed].some(
    (time) => Math.abs(millisecondsOf(time) - renamed) <= AT_ONCE,
  );
  if (!isNamedAfter && !isAtOnce) return false;
  const { kept, inherited, isTelling } = kinshipOf(
    await disk.sample(oldPath),
    await disk.sample(path),
  );
  return isNamedAfter ? Math.max(kept, inherited) >= 0.15 : isTelling && kept > 0.5;
}
