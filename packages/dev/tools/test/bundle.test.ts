import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { root } from '../src/workspace.js';

async function bundled(name: string) {
  const { metafile } = await build({
    stdin: { contents: `export { ${name} } from '@ydocs/file';`, resolveDir: root },
    absWorkingDir: root,
    tsconfig: `${root}/tsconfig.json`,
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  return Object.keys(Object.values(metafile.outputs)[0].inputs).join('\n');
}

it('bundles the file model and the encodings apart, for a browser', async () => {
  const [model, reader] = await Promise.all([bundled('YFile'), bundled('readText')]);
  expect(model).toContain('yjs');
  expect(model).not.toContain('file/src/encoding');
  expect(reader).toContain('file/src/encoding');
  expect(reader).not.toContain('yjs');
});
