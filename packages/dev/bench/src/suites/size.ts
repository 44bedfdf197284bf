import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { table } from '../measure.js';

/** Kilobytes of a browser bundle without Yjs, minified and gzipped. */
async function sizeOf(contents: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['yjs'],
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

export default async function run(): Promise<void> {
  const file = "export { YFile } from '@ydocs/file';";
  const notebook = "export { YNotebook } from '@ydocs/notebook';";
  const row = table('Bundle', 'ydocs kB', 'Stock kB');
  row('`YFile`', await sizeOf(file), await sizeOf("export { YFile } from '@jupyter/ydoc';"));
  row(
    '`YFile` and `YNotebook`',
    await sizeOf(file + notebook),
    await sizeOf("export { YFile, YNotebook } from '@jupyter/ydoc';"),
  );
}
