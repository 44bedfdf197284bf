import { readFileSync } from 'node:fs';
import { createValidator, validateNotebook } from '@ydocs/schema';
import { notebookSchemas } from '@ydocs/schema/zod';
import { describe, expect, it } from 'vitest';
import { fullNotebook, mutate, seeded } from './samples.js';

const faults = (value: unknown) =>
  validateNotebook(value).issues.map(({ path, code }) => `${path}: ${code}`);

describe('validateNotebook', () => {
  it.each([0, 1, 2, 3, 4, 5, 6, 99])('accepts 4.%i and leaves it unchanged', (minor) => {
    const notebook = fullNotebook(minor);
    expect(validateNotebook(notebook)).toEqual({ valid: true, issues: [] });
    expect(notebook).toEqual(fullNotebook(minor));
  });

  it.each<[string, (notebook: any) => unknown]>([
    ['/cells/2/outputs/0/name: required', (n) => delete n.cells[2].outputs[0].name],
    ['/cells/2/outputs/0/output_type: enum', (n) => (n.cells[2].outputs[0].output_type = 'x')],
    [
      '/cells/2/outputs/1/data/text~1plain/1: type',
      (n) => (n.cells[2].outputs[1].data['text/plain'][1] = 1),
    ],
    ['/cells/2/execution_count: minimum', (n) => (n.cells[2].execution_count = -1)],
    ['/cells/2/execution_count: type', (n) => (n.cells[2].execution_count = Infinity)],
    ['/cells/2/metadata/execution: type', (n) => (n.cells[2].metadata.execution = 1)],
    ['/cells/0/cell_type: required', (n) => delete n.cells[0].cell_type],
    ['/cells/0/cell_type: enum', (n) => (n.cells[0].cell_type = 'sql')],
    ['/cells/0/source: type', (n) => (n.cells[0].source = 1)],
    ['/cells/0/outputs: additionalProperties', (n) => (n.cells[0].outputs = [])],
    ['/cells/0/metadata/tags: uniqueItems', (n) => n.cells[0].metadata.tags.push('x')],
    ['/cells/0/id: pattern', (n) => (n.cells[0].id = 'a b')],
    ['/cells/1/id: required', (n) => delete n.cells[1].id],
    ['/cells/2/id: duplicateId', (n) => (n.cells[2].id = 'a')],
    ['/cells/1: type', (n) => (n.cells[1] = null)],
    [
      '/metadata/kernelspec/display_name: required',
      (n) => delete n.metadata.kernelspec.display_name,
    ],
    ['/nbformat_minor: required', (n) => delete n.nbformat_minor],
    ['/nbformat: enum', (n) => Object.assign(n, { nbformat: 3, worksheets: [] })],
  ])('reports just %s', (fault, spoil) => {
    const notebook = fullNotebook();
    spoil(notebook);
    expect(faults(notebook)).toEqual([fault]);
  });

  it.each([null, undefined, 4, 'x', []])('refuses %j', (value) => {
    expect(faults(value)).toEqual([': type']);
  });

  it('lets later versions add to the format, and still checks what it knows', () => {
    const notebook = { ...fullNotebook(9), extra: 1 };
    notebook.cells.push({ cell_type: 'sql', dialect: 'pg', metadata: {} });
    notebook.cells[2].outputs.push({ output_type: 'sound' });
    expect(faults(notebook)).toEqual([]);
    delete notebook.cells[2].outputs[0].name;
    delete notebook.cells[3].metadata;
    expect(faults(notebook)).toEqual([
      '/cells/2/outputs/0/name: required',
      '/cells/3/metadata: required',
    ]);
  });

  it('stops after 1000 faults and says so', () => {
    const { issues } = validateNotebook({
      ...fullNotebook(),
      cells: Array(1e6).fill({ cell_type: 'raw' }),
    });
    expect(issues).toHaveLength(1001);
    expect(issues.at(-1)?.code).toBe('truncated');
  });

  it.each(Object.entries(notebookSchemas))(
    'agrees with the zod definition and the published file of %s',
    (version, schema) => {
      const minor = version === 'later' ? 6 : Number(version.slice(2));
      const file = new URL(
        `../../../schemas/nbformat/v4.${minor > 5 ? version : minor}.schema.json`,
        import.meta.url,
      );
      const others = [
        createValidator(schema),
        createValidator(JSON.parse(readFileSync(file, 'utf8'))),
      ];
      const draw = seeded(minor);
      for (let run = 0; run < 800; run++) {
        const notebook = fullNotebook(minor);
        mutate(notebook, draw);
        notebook.nbformat_minor = minor;
        const valid = validateNotebook(notebook).issues.every(({ code }) => code === 'duplicateId');
        expect(
          others.map((validate) => validate(notebook).valid),
          JSON.stringify(notebook),
        ).toEqual([valid, valid]);
      }
    },
  );
});
