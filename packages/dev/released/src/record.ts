// Has a built checkout of a release write its folder: record.ts CHECKOUT FOLDER
import { cpSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { failOn } from '../../tools/src/run.js';
import { CHECKSUMS, checksumsOf, sha256 } from './checksums.js';
import { recordSurface } from './surface/record.js';
import { writeBoard, writeFileAndBlob, writeFirstLoads } from './write/documents.js';
import { writeFileIds } from './write/file-ids.js';
import { writeNotebook } from './write/notebook.js';
import { loadRelease, writeFiles } from './write/release.js';
import { writeServed } from './write/served.js';
import { writeStores } from './write/stores.js';

const [checkout, folder] = process.argv.slice(2).map((path) => resolve(path));
if (!folder) failOn(['Usage: pnpm released:record CHECKOUT FOLDER']);
if (existsSync(folder)) failOn([`${folder} exists. A release is recorded once.`]);

const release = await loadRelease(checkout);
writeFirstLoads(release, join(folder, 'first-loads'));
writeNotebook(release, join(folder, 'notebook'));
writeFileAndBlob(release, join(folder, 'file'));
writeBoard(release, join(folder, 'board'));
await writeStores(release, join(folder, 'store'));
await writeFileIds(release, join(folder, 'file-ids'));
writeServed(release, join(folder, 'served'));
writeFiles(folder, { 'surface.json': await recordSurface(checkout) });

// The first release has its consumer programs in the former place.
for (const place of ['packages/dev/tools/consumers', 'packages/tools/consumers']) {
  const programs = join(checkout, place);
  if (existsSync(programs)) cpSync(programs, join(folder, 'consumers'), { recursive: true });
}

const checksums = checksumsOf(folder);
writeFiles(folder, { [CHECKSUMS]: checksums });
console.log(`Pin this in test/checksums.test.ts: ${sha256(checksums)}`);
// The models' timers would keep the process alive.
process.exit(0);
