import { atomic, defineDocumentType, keyed } from '@ydocs/define';
import { createValidator, type Validator } from '@ydocs/schema';
import { z } from 'zod';

/** Takes the project's JSON Schemas, by address. They check the parameters of its solids. */
export function defineCadType(schemas: Record<string, any>) {
  const validators = new Map<unknown, Validator>();
  for (const solid of ['box', 'cone', 'cylinder', 'sphere', 'torus']) {
    const schema = schemas[`./${solid}.json`];
    validators.set(schema.description, createValidator(schema, { schemas }));
  }
  const plainMap = z.record(z.string(), z.json());
  const object = z
    .object({
      name: z.string(),
      visible: z.boolean(),
      shape: z.string().optional(),
      parameters: atomic(plainMap).optional(),
      shapeMetadata: atomic(plainMap).optional(),
      dependencies: atomic(z.array(z.string())).optional(),
    })
    .superRefine(({ shape, parameters }, context) => {
      for (const { path, message } of validators.get(shape)?.(parameters).issues ?? [])
        context.addIssue({ code: 'custom', message, path: `parameters${path}`.split('/') });
    });
  return defineDocumentType({
    name: 'jcad',
    version: '3.0.0',
    versionKey: 'schemaVersion',
    extensions: ['.jcad'],
    schema: z.object({
      objects: keyed(z.array(object), 'name'),
      options: plainMap.default({}),
      metadata: plainMap.default({}),
      outputs: plainMap.default({}),
    }),
    roots: { objects: 'objects', options: 'options', metadata: 'metadata', outputs: 'outputs' },
  });
}
