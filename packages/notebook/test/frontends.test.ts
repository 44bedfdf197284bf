// What JupyterLab's cell models need from a reload. packages/dev/jupyterlab-check runs the real ones.
import { sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import { abc, append, cell, code, content, replicas, sources, stream } from './notebooks.js';

const display = (text: string) => ({
  output_type: 'display_data',
  data: { 'text/plain': text },
  metadata: {},
});

describe.each(['setSource', 'merge'])('a reload by %s', (method) => {
  const reload = (notebook: any, base: any, next: any) =>
    method === 'merge' ? notebook.merge(base, next) : notebook.setSource(next);

  it('removes outputs first, and then inserts only at the end', () => {
    const printing = (...texts: string[]) =>
      content([code('a', 'alpha', { outputs: texts.map(display) })]);
    const [notebook] = replicas(1, { source: printing('1', '2', '3') });
    const deltas: any[] = [];
    cell(notebook, 'a').changed.connect((_: any, change: any) => deltas.push(change.outputsChange));
    reload(notebook, printing('1', '2', '3'), printing('1', 'x', '3'));
    expect(deltas).toMatchObject([[{ retain: 1 }, { delete: 2 }, { insert: { length: 2 } }]]);
    expect(cell(notebook, 'a').outputs).toEqual(['1', 'x', '3'].map(display));
  });

  it.each([
    [
      'after streams that it shows as one',
      [stream('1'), stream('2')],
      display('old'),
      display('new'),
    ],
    ['that it would add to a stream which has gone', [display('1')], stream('old'), stream('new')],
  ])(
    'gives a cell a new model if JupyterLab would misplace an output %s',
    (_, head, old, fresh) => {
      const [base, next] = [old, fresh].map((last) =>
        content([code('a', 'alpha', { outputs: [...head, last] })]),
      );
      const [notebook] = replicas(1, { source: base });
      const model = cell(notebook, 'a');
      reload(notebook, base, next);
      expect([model.isDisposed, cell(notebook, 'a').outputs]).toEqual([true, [...head, fresh]]);
    },
  );

  it("gives a cell that loses its trust a new model, and keeps a peer's typing in it", () => {
    const all = replicas(2);
    cell(all[0], 'b').setMetadata('trusted', true);
    sync(...all);
    const before = all.map(({ cells }) => [...cells]);
    const next = abc();
    next.cells[1].outputs = [stream('from the file')];
    reload(all[0], abc(), next);
    append(all[1], 'b', '!');
    sync(...all);
    all.forEach((notebook, i) => {
      expect(before[i].map(({ isDisposed }) => isDisposed)).toEqual([false, true, false]);
      expect(sources(notebook)).toEqual(['alpha', 'beta!', 'gamma']);
      expect(cell(notebook, 'b').toJSON()).toEqual({ ...next.cells[1], source: 'beta!' });
    });
  });
});
