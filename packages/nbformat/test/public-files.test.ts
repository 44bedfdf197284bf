import { readFileSync } from 'node:fs';
import { readNotebook, writeNotebook } from '@ydocs/nbformat';
import { validateNotebook } from '@ydocs/schema';
import { describeWithData } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import { changedLines, failure, resave, text, viaReplica } from './helpers.js';

describeWithData('real notebooks', (dataDir) => {
  const read = (name: string) => readFileSync(`${dataDir}/notebooks/${name}`);
  const rows = text(read('index.tsv'))
    .split('\n')
    .map((line) => line.split('\t'));
  const version = (major: string) => rows.filter((row) => row[1]?.startsWith(major));

  it.each(version('4'))('%s keeps its bytes, apart from an edit', (name, _version, verdict) => {
    const bytes = read(name);
    const { content, warnings } = readNotebook(bytes);
    expect(warnings.length === 0).toBe(verdict === 'valid');
    expect(bytes.equals(writeNotebook(viaReplica(content), { like: bytes }))).toBe(true);
    expect(readNotebook(writeNotebook(content)).content).toEqual(content);

    const like = text(bytes);
    expect(
      changedLines(
        like,
        resave(like, (n) => n.cells.reverse()),
      ),
    ).toEqual([]);
    for (const [index, { source }] of content.cells.entries()) {
      if (!source) continue;
      const saved = resave(like, (n) => (n.cells[index].source = `~${source}`));
      expect(changedLines(like, saved)).toHaveLength(2);
      expect(readNotebook(saved).content.cells[index].source).toBe(`~${source}`);
    }
  });

  it.each(version('3'))('%s is upgraded to a valid notebook', (name) => {
    expect(validateNotebook(readNotebook(read(name)).content).issues).toEqual([]);
  });

  it.each(version('2'))('%s is refused for its version', (name) => {
    expect(failure(() => readNotebook(read(name))).code).toBe('unsupported-version');
  });
});
