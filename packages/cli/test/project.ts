import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const checkout = fileURLToPath(new URL('../../..', import.meta.url));

/** These tests run the built command, so an edit needs `pnpm build`. */
export const bin = join(checkout, 'packages/cli/lib/bin.js');

export function folder(files: Record<string, string | Uint8Array | object> = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'ydocs #%é '));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    const isRaw = typeof data === 'string' || data instanceof Uint8Array;
    writeFileSync(join(dir, path), isRaw ? data : JSON.stringify(data, null, 1));
  }
  return dir;
}

export function node(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
  });
  return { status, stdout, stderr };
}

export const ydocs = (cwd: string, ...args: string[]) => node(cwd, bin, ...args);

export const notebook = (...cells: object[]) => ({
  cells: cells.map((cell) => ({ cell_type: 'raw', id: 'a', metadata: {}, source: '', ...cell })),
  metadata: {},
  nbformat: 4,
  nbformat_minor: 5,
});

/** A project that depends on `ydocs`, and declares a defined type and one that uses `JSON.parse`. */
export function project(files: Parameters<typeof folder>[0]) {
  const dir = folder({
    'package.json': {
      name: 'app',
      dependencies: { ydocs: '*', broken: '*' },
      ydocs: { documentTypes: { list: './types.mjs#list', pair: './types.mjs#pair' } },
    },
    'types.mjs': `
      import { defineDocumentType, sharedText } from 'ydocs/define';
      import { fileType } from 'ydocs/file/type';
      import { createValidator } from 'ydocs/schema';
      import { z } from 'zod';
      export const list = defineDocumentType({
        name: 'list', version: 1, extensions: ['.list.json'],
        schema: z.object({ items: z.array(z.object({ text: sharedText(), done: z.boolean().default(false) })) }),
      });
      export const pair = {
        ...fileType, name: 'pair', extensions: ['.pair'], mimeTypes: [],
        read: (data) => ({ content: JSON.parse(new TextDecoder().decode(data)), warnings: [] }),
        validate: createValidator({ type: 'object', additionalProperties: { type: 'number' } }),
      };
      setInterval(() => {}, 1000);`,
    ...files,
  });
  mkdirSync(join(dir, 'node_modules'), { recursive: true });
  symlinkSync(checkout, join(dir, 'node_modules/ydocs'));
  symlinkSync(join(checkout, 'node_modules/zod'), join(dir, 'node_modules/zod'));
  return dir;
}

export const brokenPlugin = {
  'node_modules/broken/package.json': {
    name: 'broken',
    ydocs: { documentTypes: { cad: './a.mjs' } },
  },
  'node_modules/broken/a.mjs': 'throw new Error("no kernel");',
};
