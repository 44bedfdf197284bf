// Today's built packages against each release's record. `pnpm test` builds first.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { root } from '../../tools/src/workspace.js';
import { readCommands } from '../src/surface/commands.js';
import { readApi } from '../src/surface/declarations.js';
import { binOf, readManifests } from '../src/surface/manifests.js';
import { missing, type Surface } from '../src/surface/record.js';
import { readRoutes } from '../src/surface/routes.js';
import { apiBreaks } from '../src/surface/shape.js';
import { fixtures, jsonOf } from './fixtures.js';

const releases = readdirSync(fixtures)
  .filter((name) => /^v\d+$/.test(name))
  .map((name): Surface => jsonOf(`${name}/surface.json`));

test('released exports, members, parameters and codes are still declared', () => {
  const today = readApi(readManifests(root).declarations);
  for (const release of releases) expect(apiBreaks(release, today)).toEqual([]);
});

test('released schema files, commands and document types are still in the manifests', () => {
  const today = readManifests(root).files;
  for (const release of releases) expect(missing(release.files, today)).toEqual([]);
});

test('the command still takes its released flags and arguments', () => {
  const today = readCommands(binOf(root));
  for (const release of releases) expect(missing(release.commands, today)).toEqual([]);
});

test('the server still answers on its released routes', async () => {
  const { working } = await readRoutes(binOf(root));
  for (const release of releases) expect(missing(release.routes, working)).toEqual([]);
});

test.each([
  ['@ydocs/annotations', 'AnnotationError', 'stale'],
  ['@ydocs/define', 'DocumentFileError', 'migration'],
  ['@ydocs/file', 'TextFileError', 'too-large'],
  ['@ydocs/file', 'TextWarning', 'mixed-line-ends'],
  ['@ydocs/fileid', 'FileIdError', 'outside'],
  ['@ydocs/nbformat', 'NotebookError', 'git-lfs'],
  ['@ydocs/registry', 'RegistryError', 'clash'],
  ['@ydocs/server', 'ServerError', 'locked'],
  ['@ydocs/server', 'Problem', 'missing'],
  ['ydocs/store', 'StoreError', 'not-found'],
])('the record holds the codes of %s %s', (entry, name, code) => {
  const released: Surface = jsonOf('v1/surface.json');
  const today = structuredClone(released);
  const step = (from: number, key: string) => today.shapes[from][key][0];
  const codes = step(step(today.entries[entry], ` type ${name}`), '.code');
  delete today.shapes[codes][`"${code}"`];
  expect(apiBreaks(released, today)).toContainEqual(expect.stringContaining(`"${code}" is gone`));
});
