import { expect, it } from 'vitest';
import { folder, ydocs } from './project.js';

const note = {
  '@context': 'http://www.w3.org/ns/anno.jsonld',
  id: 'urn:x:1',
  type: 'Annotation',
  target: 'urn:x:2',
};
const bad = JSON.stringify({ ...note, id: '1' }, null, 1);

it('checks sidecars in folders, and named annotation files', () => {
  const dir = folder({
    'a.md.annotations.json': JSON.stringify(note),
    'b.md.annotations.json': bad,
    'c.md.annotations.json': '{\n "id": ',
    'export.jsonld': bad,
    'other.json': '{}',
  });
  const { status, stdout } = ydocs(dir, 'validate', '.', 'export.jsonld');
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^b.md.annotations.json:3:8: error: \/id: must be an IRI/),
    expect.stringMatching(
      /^c.md.annotations.json:2:\d+: error: Invalid JSON: the file is cut short/,
    ),
    expect.stringMatching(/^export.jsonld:3:8: error: \/id/),
    '4 files checked, 3 invalid',
    '',
  ]);
  expect(ydocs(dir, 'validate', '--type', 'annotations', 'other.json').stdout).toContain(
    '/target: required',
  );
});
