import { YAnnotations } from '@ydocs/annotations';
import { YBlob, YFile } from '@ydocs/file';
import { fileType } from '@ydocs/file/type';
import { expect, test } from 'vitest';
import { readThreads, SOURCE } from '../../src/readings.js';
import { bytesOf, jsonOf, load, sync } from '../fixtures.js';

test('a text file opens with its suggestion, which can be accepted and saved', () => {
  const file = load(new YFile(), 'v1/file/text.bin');
  const notes = new YAnnotations(file, { source: SOURCE });
  expect(file.source).toBe('Spring tide 🌊\nLow tide\n');
  expect(file.lineage).toBe(2345307616);
  expect(readThreads(notes)).toMatchObject(jsonOf('v1/file/expected.json').threads);

  notes.all()[0].accept();
  const saved = fileType.write(file.source, { like: bytesOf('v1/first-loads/notes.txt') });
  expect(new TextDecoder().decode(saved)).toBe('Spring tide 🌊\r\nNeap tide\r\n');
});

test('a blob opens, and can be replaced', () => {
  const [ours, theirs] = [0, 1].map(() => load(new YBlob(), 'v1/file/blob.bin'));
  expect(ours.getSource()).toEqual(Uint8Array.of(255, 0, 254));
  expect(ours.lineage).toBe(1692808634);
  ours.setSource(Uint8Array.of(7));
  sync(ours, theirs);
  expect(theirs.getSource()).toEqual(Uint8Array.of(7));
});
