import { readFileSync } from 'node:fs';
import { validateNotebook } from '@ydocs/schema';
import { describeWithData } from '@ydocs/test-helpers';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { fullNotebook, mutate, seeded } from './samples.js';

describeWithData('the official schemas', (dataDir) => {
  const read = (name: string) => readFileSync(`${dataDir}/${name}`, 'utf8');
  const rows = read('notebooks/index.tsv')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([, version]) => version?.startsWith('4'));

  // The official schema of a minor version, opened up for a later one as Python's nbformat does.
  const oracles = [0, 1, 2, 3, 4, 5, 6].map((minor) => {
    const text = read(`nbformat-schemas/nbformat.v4.${Math.min(minor, 5)}.schema.json`);
    const schema = JSON.parse(text, (key, value) =>
      minor > 5 && key === 'additionalProperties' ? true : value,
    );
    for (const name of minor > 5 ? ['cell', 'output'] : []) {
      schema.definitions[name].oneOf.push({ $ref: `#/definitions/unrecognized_${name}` });
    }
    return new Ajv({ strict: false }).compile({ ...schema, $schema: undefined });
  });

  function officialVerdict(notebook: any): boolean {
    const minor = notebook.nbformat_minor;
    if (!oracles[Math.min(minor, 6)]?.(notebook)) return false;
    const cells: any[] = (notebook as any).cells;
    const ids = cells.map((cell) => cell.id).filter((id) => typeof id === 'string');
    // ajv misses a repeated "__proto__".
    const tags = cells.map((cell) => cell.metadata.tags ?? []);
    return [ids, ...tags].every((list) => new Set(list).size === list.length);
  }

  it.each(rows)('give %s its listed verdict', (file, _version, verdict, firstFault) => {
    const { valid, issues } = validateNotebook(JSON.parse(read(`notebooks/${file}`)));
    expect(valid).toBe(verdict === 'valid');
    if (firstFault.startsWith('/'))
      expect(issues.some(({ path }) => path.startsWith(firstFault))).toBe(true);
  });

  it('agree with ours on seeded mutations', () => {
    const texts = rows.map(([file]) => read(`notebooks/${file}`));
    const draw = seeded(1);
    const seen = { true: 0, false: 0 };
    for (let run = 0; run < 20_000; run++) {
      const notebook = run % 5 ? fullNotebook(draw(8)) : JSON.parse(texts[draw(texts.length)]);
      for (let count = draw(2); count >= 0; count--) mutate(notebook, draw);
      const { valid } = validateNotebook(notebook);
      if (valid !== officialVerdict(notebook))
        expect.fail(`valid: ${valid} for ${JSON.stringify(notebook)}`);
      seen[`${valid}`]++;
    }
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(2000);
  });
});
