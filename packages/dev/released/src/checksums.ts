import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { filesUnder } from '../../tools/src/workspace.js';

/** The file in a release's folder that lists the others. */
export const CHECKSUMS = 'SHA256SUMS';

export function sha256(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}

/** A line for each file of a folder, as `sha256sum` prints it. */
export function checksumsOf(folder: string): string {
  return filesUnder(folder)
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => file !== CHECKSUMS)
    .sort()
    .map((file) => `${sha256(readFileSync(join(folder, file)))}  ${file}\n`)
    .join('');
}
