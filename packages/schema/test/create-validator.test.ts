import { createValidator, SchemaError } from '@ydocs/schema';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const faults = (schema: object | boolean, value: unknown) =>
  createValidator(schema)(value)
    .issues.map(({ path, code }) => `${path}: ${code}`)
    .sort();

const card = z.strictObject({ kind: z.literal('card'), title: z.string().min(1) });
const link = z.strictObject({
  kind: z.literal('link'),
  'a/b': z.union([z.string(), z.array(z.number())]),
});
const board = z.object({ items: z.array(z.union([card, link])) });

describe.each<[string, object]>([
  ['zod', board],
  ['2020-12', z.toJSONSchema(board)],
  ['draft-07', z.toJSONSchema(board, { target: 'draft-7' })],
])('a %s schema', (_name, schema) => {
  it('accepts a valid value', () => {
    expect(createValidator(schema)({ items: [{ kind: 'card', title: 't' }] })).toEqual({
      valid: true,
      issues: [],
    });
  });

  it('points at the faults in the branch that was meant', () => {
    const items = [
      { kind: 'card' },
      { kind: 'card', title: '', x: 1 },
      { kind: 'link', 'a/b': ['1'] },
    ];
    expect(faults(schema, { items })).toEqual([
      '/items/0/title: required',
      '/items/1/title: minLength',
      '/items/1/x: additionalProperties',
      '/items/2/a~1b/0: type',
    ]);
  });
});

describe('createValidator', () => {
  it('tells the drafts apart', () => {
    const tuple = {
      $schema: 'http://json-schema.org/draft-07/schema#',
      items: [{ type: 'string' }],
    };
    expect(faults(tuple, [1, 1])).toEqual(['/0: type']);
    expect(faults({ prefixItems: [{ type: 'string' }] }, [1, 1])).toEqual(['/0: type']);
  });

  it('reports an ambiguous union once', () => {
    expect(faults({ anyOf: [{ required: ['a'] }, { required: ['b'] }] }, {})).toEqual([': union']);
  });

  it('does not take inherited keys for present', () => {
    expect(faults({ required: ['constructor'] }, {})).toEqual(['/constructor: required']);
  });

  it('finds a late match for contains', () => {
    expect(faults({ contains: { const: 1 } }, [...Array(20_000).fill(0), 1])).toEqual([]);
  });

  it('reports a circular value', () => {
    const loop: unknown[] = [];
    loop.push(loop);
    expect(faults({ items: { $ref: '#' } }, loop)).toEqual([': depth']);
  });

  it.each<any>([
    null,
    [],
    { type: 'text' },
    { $ref: '#/nowhere' },
    { pattern: '(' },
    { $schema: 'urn:other' },
  ])('refuses the schema %j', (schema) => {
    expect(() => createValidator(schema)).toThrow(SchemaError);
  });

  it('gives the verdicts of plain ajv for arbitrary unions', () => {
    const leaf = fc.constantFrom<any>(
      true,
      false,
      {},
      { type: 'string' },
      { type: 'integer' },
      { type: 'number', minimum: 1 },
      { type: ['null', 'array'], maxItems: 0 },
      ...[{ const: 'a' }, { enum: ['a', 'b'] }, { const: 'c' }, { not: { enum: ['a'] } }].map(
        (t) => ({ type: 'object', required: ['t'], properties: { t, n: { type: 'integer' } } }),
      ),
    );
    const { union } = fc.letrec<any>((tie) => ({
      union: fc
        .tuple(
          fc.constantFrom('anyOf', 'oneOf'),
          fc.array(fc.oneof({ maxDepth: 2 }, leaf, leaf, leaf, tie('union')), {
            minLength: 1,
            maxLength: 3,
          }),
        )
        .map(([keyword, branches]) => ({ [keyword]: branches })),
    }));
    const values = [
      null,
      0,
      1,
      1.5,
      'a',
      [],
      [1],
      {},
      { t: 'a' },
      { t: 'b' },
      { t: 'c', n: 'x' },
      { t: 1 },
    ];
    const ajv = new Ajv2020({ strict: false });
    fc.assert(
      fc.property(union, (schema: any) => {
        const [ours, plain] = [createValidator(schema), ajv.compile(schema)];
        expect(values.map((value) => ours(value).valid)).toEqual(
          values.map((value) => plain(value)),
        );
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe('JSON Schemas that refer to each other', () => {
  const place = {
    type: 'object',
    properties: { x: { type: 'number' }, box: { $ref: './box.json' } },
  };
  const box = { type: 'object', properties: { at: { $ref: './parts/../place.json' } } };
  const schemas = { './place.json': place, './box.json': box };

  it.each([box, { ...box }])('are compiled with their neighbours (%#)', (schema) => {
    expect(
      createValidator(schema, { schemas })({ at: { box: { at: { x: '1' } } } }).issues,
    ).toEqual([{ path: '/at/box/at/x', code: 'type', message: 'must be number' }]);
  });

  it('name the one that is missing or faulty', () => {
    expect(() => createValidator(box)).toThrow('place.json');
    expect(() => createValidator(box, { schemas: { './place.json': { type: 7 } } })).toThrow(
      './place.json#/type',
    );
  });
});

it('checks formats on request', () => {
  const schema = { type: 'array', prefixItems: [{ format: 'date' }, { format: 'mine' }] };
  expect(createValidator(schema)(['2026-02-30']).valid).toBe(true);
  const validate = createValidator(schema, { formats: true });
  expect(validate(['2026-02-28', 'any']).valid).toBe(true);
  expect(validate(['2026-02-30']).issues).toMatchObject([{ path: '/0', code: 'format' }]);
});
