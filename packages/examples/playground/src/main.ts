import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createServer } from '@ydocs/server';
import { registry } from './registry.js';
import { buildPage, createSite } from './site.js';

function fail(error: Error): never {
  console.error(error.message);
  process.exit(1);
}

async function main(): Promise<void> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { port: { type: 'string', default: '0' } },
  });
  if (positionals.length > 1 || !/^\d+$/.test(values.port))
    throw new Error('Usage: pnpm start [DIR] [--port N]');

  const scratch = mkdtempSync(join(tmpdir(), 'ydocs-playground-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const [dir] = positionals;
  // pnpm runs scripts in the workspace's root. INIT_CWD is where the command was typed.
  const root = dir ? resolve(process.env.INIT_CWD ?? '', dir) : join(scratch, 'samples');
  if (!dir)
    cpSync(fileURLToPath(new URL('../samples', import.meta.url)), root, { recursive: true });

  const documents = await createServer({ root, registry, allowHidden: false });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => documents.close().then(() => process.exit(), fail));
  }

  const pageDir = join(scratch, 'page');
  await buildPage(pageDir);
  const site = createSite(documents, pageDir).listen(Number(values.port), '127.0.0.1');
  await once(site, 'listening');
  const { port } = site.address() as AddressInfo;
  console.log(`Serving ${root}${dir ? '' : ', which is deleted on exit'}. Open:\n`);
  console.log(`  http://127.0.0.1:${port}/?token=${documents.token}\n`);
}

main().catch(fail);
