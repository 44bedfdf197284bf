import assert from 'node:assert/strict';
import { readSidecar, writeSidecar, YAnnotations } from '@ydocs/annotations';
import { YFile } from '@ydocs/file';

const source = 'https://example.org/notes.md';
const [file, reopened] = [new YFile(), new YFile()];
file.initialize('one two');
reopened.initialize('zero one two');

const notes = new YAnnotations(file, { source });
const { id } = notes.suggest({ target: { start: 4, end: 7 }, replacement: '2' });

const copy = new YAnnotations(reopened, { source });
copy.import(readSidecar(writeSidecar(notes.toJSON())).content);
copy.get(id)?.accept();
assert.equal(reopened.source, 'zero one 2');
