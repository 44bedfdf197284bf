import { atomic, defineDocumentType } from '@ydocs/define';
import { z } from 'zod';

const parameters = z.record(z.string(), z.json());
const source = z.object({ name: z.string(), type: z.string(), parameters: parameters.optional() });
const layer = source.extend({ visible: z.boolean().default(true) });
const group = z.object({
  name: z.string(),
  get layers() {
    return z.array(z.union([z.string(), group]));
  },
});
/** JupyterGIS's clients expect plain JSON in each root. */
const plainMap = <S extends z.ZodType>(value: S) => z.record(z.string(), atomic(value)).default({});

export const gisType = defineDocumentType({
  name: 'jgis',
  version: '0.6.0',
  versionKey: 'schemaVersion',
  extensions: ['.jgis'],
  schema: z.object({
    layers: plainMap(layer),
    sources: plainMap(source),
    layerTree: z.array(atomic(z.union([z.string(), group]))).default([]),
    options: plainMap(z.json()),
    metadata: plainMap(z.json()),
  }),
  roots: Object.fromEntries(
    ['layers', 'sources', 'layerTree', 'options', 'metadata'].map((name) => [name, name]),
  ),
  // The project's own migration also rewrites each layer's colours.
  migrations: { '0.5.0': (content) => ({ viewState: {}, ...content }) },
});
