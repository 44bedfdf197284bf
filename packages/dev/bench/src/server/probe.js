// Loaded into each server's process. It reports memory, and ends the server with the benchmark.
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';

process.on('message', async () => {
  globalThis.gc();
  await setTimeout(20);
  globalThis.gc();
  process.send(process.memoryUsage());
});
process.on('disconnect', () => process.exit(1));
