import assert from 'node:assert/strict';
import { YBlob, YFile, type FileChange } from '@ydocs/file';
import * as Y from 'yjs';

const file = new YFile();
file.initialize('one\n');
const changes: FileChange[] = [];
file.changed.connect((_, change) => changes.push(change));
file.setSource('one\ntwo\n');
assert.deepEqual(changes.find(({ sourceChange }) => sourceChange)?.sourceChange, [
  { retain: 4 },
  { insert: 'two\n' },
]);
// The project's own Yjs is the one that the models use.
assert.ok(file.ysource instanceof Y.Text);

const blob = new YBlob();
blob.setSource(Uint8Array.of(0, 255));
assert.deepEqual(blob.getSource(), Uint8Array.of(0, 255));
