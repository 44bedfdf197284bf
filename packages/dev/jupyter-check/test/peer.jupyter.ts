import { YBlob, YFile } from '@ydocs/file';
import { writeNotebook } from '@ydocs/nbformat';
import { YNotebook } from '@ydocs/notebook';
import { describe, expect, it } from 'vitest';
import { serve } from '../../../cli/test/served.js';
import { folder, TOKEN } from '../../../server/test/setup.js';
import { code, notebook, sourcesIn } from './notebooks.js';
import { base64, pythonPeer } from './python.js';

const outputs = [
  { output_type: 'stream', name: 'stdout', text: 'größe 😀\n' },
  {
    output_type: 'execute_result',
    execution_count: 1,
    data: { 'text/plain': '1.5' },
    metadata: { scale: 0.5 },
  },
];
const prose = {
  id: 'm',
  cell_type: 'markdown',
  source: '![](attachment:a.txt)',
  metadata: { tags: ['note'] },
  attachments: { 'a.txt': { 'text/plain': 'attached' } },
};
const sample = () => notebook(code('a', 'x = "😀"\ny = 2', outputs), code('b', 'print(x)'), prose);

describe.each(['Python', 'ydocs'])('a document that %s has loaded', (loader) => {
  async function share<Model extends YBlob | YFile | YNotebook>(
    kind: any,
    model: Model,
    content: any,
  ) {
    const peer = pythonPeer(kind);
    if (loader === 'ydocs') model.initialize(content);
    else await peer.ask('set', kind === 'blob' ? base64(content) : content);
    await peer.sync(model);
    return { model, ask: peer.ask, sync: () => peer.sync(model) };
  }

  it('is a text that both edit at once', async () => {
    const { model, ask, sync } = await share('file', new YFile(), 'größe 😀\nend');
    model.updateSource(8, 8, '🌊');
    await ask('append', ' é');
    await sync();
    expect([model.source, await ask('get')]).toEqual(Array(2).fill('größe 😀🌊\nend é'));
    await ask('set', 'größe 😁🌊\nend é');
    await sync();
    expect(model.source).toBe('größe 😁🌊\nend é');
  });

  it('is a blob that each replaces', async () => {
    const { model, ask, sync } = await share('blob', new YBlob(), Uint8Array.of(0, 255));
    expect([[...model.getSource()], await ask('get')]).toEqual([[0, 255], 'AP8=']);
    model.setSource(Uint8Array.of(1));
    await sync();
    expect(await ask('get')).toBe('AQ==');
    await ask('set', 'Ag==');
    await sync();
    expect([...model.getSource()]).toEqual([2]);
  });

  it("is a notebook in which Python's typing follows our reshapes, and that both save alike", async () => {
    const { model, ask, sync } = await share('notebook', new YNotebook(), sample());
    expect([model.toJSON(), await ask('get')]).toEqual([sample(), sample()]);
    model.moveCell(1, 0);
    model.splitCell(1, [9]);
    model.deleteCell(3);
    for (const cell of [0, 1, 2]) await ask('append', ' # é', cell);
    await sync();
    expect(sourcesIn(await ask('get'))).toEqual(['print(x) # é', 'x = "😀"', 'y = 2 # é']);
    expect(model.stranded).toMatchObject([{ text: ' # é' }]);
    expect([...model.ydoc.share.keys()]).toEqual(
      expect.arrayContaining(['ydocs:moves', 'ydocs:rescue']),
    );
    expect(await ask('saved')).toBe(Buffer.from(writeNotebook(model.toJSON())).toString());
    model.stranded[0].restore();
    await sync();
    expect(await ask('saved')).toBe(Buffer.from(writeNotebook(model.toJSON())).toString());
  });

  it('is a notebook in which our typing follows what Python reorders', async () => {
    const { model, ask, sync } = await share('notebook', new YNotebook(), sample());
    const [a, b, m] = sample().cells;
    await ask('set', notebook(m, b, a));
    for (const cell of model.cells) cell.updateSource(0, 0, '!');
    await sync();
    expect(sourcesIn(model.toJSON())).toEqual([m, b, a].map(({ source }) => `!${source}`));
    expect([await ask('get'), model.stranded]).toEqual([model.toJSON(), []]);
    expect(model.toJSON().cells[2].outputs).toEqual(outputs);
  });
});

it('is a client of `ydocs serve`, for a notebook and for a text', async () => {
  const { root, read, write } = folder({ 'n.ipynb': JSON.stringify(sample()), 'a.txt': 'größe' });
  const { rooms, roomId } = await serve(root);
  const [cells, text] = [pythonPeer('notebook'), pythonPeer('file')];
  await cells.ask('connect', `${rooms}/${await roomId('n.ipynb')}?token=${TOKEN}`);
  await text.ask('connect', `${rooms}/${await roomId('a.txt')}?token=${TOKEN}`);
  await expect.poll(() => cells.ask('get')).toEqual(sample());
  await expect.poll(() => text.ask('get')).toBe('größe');

  await cells.ask('append', ' # 😀', 1);
  await text.ask('append', ' 😀');
  await expect.poll(() => sourcesIn(JSON.parse(read('n.ipynb')))[1]).toBe('print(x) # 😀');
  await expect.poll(() => read('a.txt')).toBe('größe 😀');
  expect(await cells.ask('get')).toEqual(JSON.parse(read('n.ipynb')));

  write('n.ipynb', JSON.stringify(notebook(code('b', 'print(x) # 😀'), prose)));
  await expect
    .poll(async () => sourcesIn(await cells.ask('get')))
    .toEqual(['print(x) # 😀', prose.source]);
});
