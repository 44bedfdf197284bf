import type { JsonType, Layout, LayoutNode } from './types.js';

const value = (...json: JsonType[]): LayoutNode => ({ type: 'value', json });
const text: LayoutNode = { type: 'text' };
const metadata: LayoutNode = { type: 'map', values: { type: 'any' } };

/** The `state` root that every model has. */
export const stateLayout: LayoutNode = {
  type: 'map',
  description: 'Shared facts that are not saved.',
  fields: {
    dirty: value('boolean'),
    path: value('string', 'null'),
    hash: value('string', 'null'),
    document_id: value('string', 'null'),
  },
};

const common: Layout['roots'] = {
  state: stateLayout,
  'ydocs:lineage': {
    type: 'map',
    description: 'Names the first load. Other programs leave it alone.',
    fields: { origin: value('object') },
  },
};

const output: LayoutNode = {
  type: 'variants',
  key: 'output_type',
  cases: [
    {
      value: 'stream',
      layout: { type: 'map', fields: { name: value('string'), text }, required: ['name', 'text'] },
    },
  ],
  otherwise: { type: 'map', fields: { output_type: value('string') }, required: ['output_type'] },
};

const cell = (fields: Layout['roots'], ...required: string[]): LayoutNode => ({
  type: 'map',
  fields: { id: value('string'), cell_type: value('string'), source: text, metadata, ...fields },
  required: ['cell_type', ...required],
});

const prose = cell({ attachments: value('object') }, 'id', 'source');
const code = cell(
  {
    execution_count: value('number', 'null'),
    execution_state: value('string'),
    outputs: { type: 'array', items: output },
  },
  'id',
  'source',
  'outputs',
);

/** What the built-in models write. They read more shapes than these. */
export const builtInLayouts: Record<'file' | 'blob' | 'notebook', Layout> = {
  file: { layoutVersion: 1, name: 'file', version: '1.0.0', roots: { ...common, source: text } },
  blob: {
    layoutVersion: 1,
    name: 'blob',
    version: '2.0.0',
    roots: { ...common, source: { type: 'map', fields: { bytes: { type: 'bytes' } } } },
  },
  notebook: {
    layoutVersion: 1,
    name: 'notebook',
    version: '2.0.0',
    roots: {
      ...common,
      meta: {
        type: 'map',
        fields: { nbformat: value('number'), nbformat_minor: value('number'), metadata },
      },
      cells: {
        type: 'array',
        items: {
          type: 'variants',
          key: 'cell_type',
          cases: [
            { value: 'code', layout: code },
            { value: 'markdown', layout: prose },
            { value: 'raw', layout: prose },
          ],
          otherwise: cell({ source: { type: 'any' }, metadata: { type: 'any' } }),
        },
      },
      'ydocs:extra': {
        type: 'map',
        description: 'Top-level keys of the file that nbformat does not define.',
      },
      'ydocs:moves': {
        type: 'array',
        description: 'Records of moved cells. Other programs leave it alone.',
        items: value('object'),
      },
      'ydocs:rescue': {
        type: 'map',
        description: 'Records of reshaped cells and rescued edits. Other programs leave it alone.',
      },
    },
  },
};
