/** A valid notebook of the given minor version that uses every part of the format. */
export function fullNotebook(minor = 5): any {
  const id = (name: string) => (minor >= 5 ? { id: name } : {});
  const common = () => ({ name: 'n', tags: ['x', 'y'], jupyter: { source_hidden: true } });
  const bundle = () => ({
    'text/plain': ['a\n', 'b'],
    'image/png': 'AAAA',
    'application/geo+json': { x: 1 },
  });
  return {
    nbformat: 4,
    nbformat_minor: minor,
    metadata: {
      kernelspec: { name: 'python3', display_name: 'Python 3' },
      language_info: {
        name: 'python',
        codemirror_mode: { name: 'ipython' },
        file_extension: '.py',
        mimetype: 'text/x-python',
        pygments_lexer: 'ipython3',
      },
      orig_nbformat: 3,
      title: 'Tides',
      authors: [{ name: 'Author' }],
    },
    cells: [
      {
        ...id('a'),
        cell_type: 'markdown',
        metadata: common(),
        source: '# Tides',
        attachments: { 'a.png': bundle() },
      },
      {
        ...id('b'),
        cell_type: 'raw',
        metadata: { ...common(), format: 'text/x-rst' },
        source: [],
        attachments: {},
      },
      {
        ...id('c'),
        cell_type: 'code',
        metadata: {
          ...common(),
          collapsed: false,
          scrolled: 'auto',
          execution: { 'iopub.status.busy': 'noon' },
        },
        source: ['1\n', '2'],
        execution_count: 0,
        outputs: [
          { output_type: 'stream', name: 'stdout', text: ['1\n'] },
          { output_type: 'execute_result', execution_count: null, data: bundle(), metadata: {} },
          { output_type: 'display_data', data: bundle(), metadata: {} },
          { output_type: 'error', ename: 'E', evalue: 'v', traceback: ['t'] },
        ],
      },
    ],
  };
}

const VALUES = [
  null,
  true,
  0,
  -1,
  1.5,
  4,
  2 ** 60,
  '',
  'a',
  'a,b',
  'a\nb',
  'x'.repeat(65),
  'auto',
  'code',
  'raw',
  'markdown',
  'stream',
  'error',
  'display_data',
  [],
  ['a'],
  ['a', 'a'],
  ['__proto__', '__proto__'],
  [1],
  {},
  { name: 'a' },
  { a: 1 },
  { a: { b: 1 } },
];
const KEYS = [
  'extra',
  'id',
  'attachments',
  'outputs',
  'execution',
  'format',
  'collapsed',
  'title',
  'tags',
  'application/json',
  'text/html',
  'a\nb',
];

/** Deletes, replaces or adds one value somewhere, as a pure function of the numbers drawn. */
export function mutate(root: any, draw: (bound: number) => number): void {
  const slots: [any, string][] = [];
  const collect = (node: any) => {
    if (typeof node !== 'object' || node === null) return;
    if (!Array.isArray(node)) slots.push([node, KEYS[draw(KEYS.length)]]);
    for (const key of Object.keys(node)) {
      slots.push([node, key]);
      collect(node[key]);
    }
  };
  collect(root);
  const [parent, key] = slots[draw(slots.length)];
  if (draw(4) > 0) parent[key] = structuredClone(VALUES[draw(VALUES.length)]);
  else if (Array.isArray(parent)) parent.splice(Number(key), 1);
  else delete parent[key];
}

/** Repeatable whole numbers below a bound. */
export function seeded(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}
