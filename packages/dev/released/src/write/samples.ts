// The files that the fixtures start from.

const bytesOf = (value: object): Uint8Array =>
  new TextEncoder().encode(`${JSON.stringify(value, null, 1)}\n`);

const code = { cell_type: 'code', execution_count: null, metadata: {}, outputs: [] };

const cells = [
  {
    id: 'intro',
    cell_type: 'markdown',
    metadata: { tags: ['title'] },
    source: ['# Tides 🌊\n', 'The moon pulls teh sea. ![](attachment:moon.png)'],
    attachments: { 'moon.png': { 'image/png': 'iVBORw0KGgo=' } },
  },
  {
    ...code,
    id: 'load',
    execution_count: 1,
    source: 'levels = read("harbour.csv")',
    outputs: [
      { output_type: 'stream', name: 'stdout', text: ['reading\n', '24 rows\n'] },
      {
        output_type: 'execute_result',
        execution_count: 1,
        data: { 'text/plain': '[1.5, 2]', 'application/json': { levels: [1.5, 2, null] } },
        metadata: {},
      },
    ],
  },
  {
    ...code,
    id: 'plot',
    source: 'plot(levels)',
    outputs: [{ output_type: 'error', ename: 'NameError', evalue: 'plot', traceback: ['line 1'] }],
  },
  { ...code, id: 'mean', source: 'mean(levels)' },
  { id: 'raw', cell_type: 'raw', metadata: {}, source: 'Appendix', reviewed: true },
];

const metadata = { kernelspec: { name: 'python3', display_name: 'Python 3' } };

export const samples = {
  'tides.ipynb': bytesOf({
    cells,
    metadata,
    nbformat: 4,
    nbformat_minor: 5,
    station: { depth: 12 },
  }),
  // Before format 4.5 cells have no ids, and the first load derives them.
  'no-ids.ipynb': bytesOf({
    cells: ['x = 1', 'x = 1', ''].map((source) => ({ ...code, source })),
    metadata,
    nbformat: 4,
    nbformat_minor: 4,
  }),
  'notes.txt': new TextEncoder().encode('High tide 🌊\r\nLow tide\r\n'),
  'moon.bin': Uint8Array.of(0, 255, 13, 10, 128),
  'plan.board': bytesOf({
    version: 2,
    title: 'Survey',
    tasks: [
      { id: 'a', title: 'Measure', shape: { kind: 'disc', radius: 1.5 }, tags: ['field'] },
      { id: 'b', title: 'Plot', shape: { kind: 'label', text: 'Chart' }, place: { x: 1, y: 2 } },
      { id: 'c', title: 'Report', shape: { kind: 'disc', radius: 3 } },
    ],
    notes: { monday: 'Bring boots' },
    colour: 'red',
  }),
};
