// A process that appends until it is killed, fails or has done COUNT, and prints what was acknowledged.
import { writeSync } from 'node:fs';
import { fileBackend, openStore, sqliteBackend, type StoreError } from '../src/index.js';

const [kind, path, writer, count, padding] = process.argv.slice(2);
const store = await openStore((kind === 'sqlite' ? sqliteBackend : fileBackend)(path), {
  retention: { recentUpdates: 3 },
});

async function write(name: string): Promise<void> {
  const doc = await store.read(name);
  let update: Uint8Array;
  doc.on('update', (latest: Uint8Array) => (update = latest));
  for (let i = 0; i < Number(count); i++) {
    doc.getMap('entries').set(`${writer}-${i}`, 'x'.repeat(Number(padding)));
    try {
      await store.append(name, update!, { facts: { [writer]: `${i}` } });
    } catch (error) {
      return void writeSync(1, `failed ${(error as StoreError).code}\n`);
    }
    writeSync(1, `${name} ${writer}-${i}\n`);
    if (i % 7 === 6) await store.compact(name).catch(() => {});
  }
}

await Promise.all(['a', 'b', 'c'].map(write));
await store.close();
