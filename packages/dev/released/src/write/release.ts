import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineBoard } from '../board.js';

/** The code of a built checkout, with its own Yjs. The types are today's, which include its API. */
export type Release = Awaited<ReturnType<typeof loadRelease>>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it defines Release
export async function loadRelease(checkout: string) {
  const load = <T>(path: string): Promise<T> => import(pathToFileURL(join(checkout, path)).href);
  const ours = <T>(name: string, entry = 'index'): Promise<T> =>
    load(`dist/${name}/lib/${entry}.js`);
  const { z } = await load<typeof import('zod')>('node_modules/zod/index.js');
  return {
    checkout,
    Y: await load<typeof import('yjs')>('node_modules/yjs/dist/yjs.mjs'),
    boardType: defineBoard(await ours<typeof import('@ydocs/define')>('define'), z),
    ...(await ours<typeof import('@ydocs/annotations')>('annotations')),
    ...(await ours<typeof import('@ydocs/file')>('file')),
    ...(await ours<typeof import('@ydocs/file/type')>('file', 'type')),
    ...(await ours<typeof import('@ydocs/fileid')>('fileid')),
    ...(await ours<typeof import('@ydocs/notebook')>('notebook')),
    ...(await ours<typeof import('@ydocs/notebook/type')>('notebook', 'type')),
    ...(await ours<typeof import('@ydocs/registry')>('registry')),
    ...(await ours<typeof import('@ydocs/server')>('server')),
    ...(await ours<typeof import('@ydocs/store')>('store')),
  };
}

/** Writes files under a folder. What is neither text nor bytes is written as JSON. */
export function writeFiles(folder: string, files: Record<string, string | object>): void {
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : `${JSON.stringify(content, null, 1)}\n`);
  }
}
