import { YNotebook } from '@ydocs/notebook';
import * as Y from 'yjs';

/** Trades updates until neither replica has news, as a provider would after a reconnection. */
function reconnect(...replicas: [YNotebook, YNotebook]): void {
  let changed = true;
  const note = (): void => {
    changed = true;
  };
  for (const { ydoc } of replicas) ydoc.on('update', note);
  while (changed) {
    changed = false;
    const [a, b] = replicas.map(({ ydoc }) => Y.encodeStateAsUpdate(ydoc));
    Y.applyUpdate(replicas[0].ydoc, b);
    Y.applyUpdate(replicas[1].ydoc, a);
  }
  for (const { ydoc } of replicas) ydoc.off('update', note);
}

/** Moves a cell on one replica while the other types in it. Returns one of the merged replicas. */
export function editConcurrently(content: ReturnType<YNotebook['toJSON']>): YNotebook {
  const a = new YNotebook();
  const b = new YNotebook();
  a.initialize(content);
  b.initialize(content);
  while (a.cells.length < 2) a.addCell({ cell_type: 'code' });
  reconnect(a, b);

  // The two shortest neighbours make the smallest diff.
  const sizes = a.cells.map((cell) => JSON.stringify(cell).length);
  const pairs = sizes.slice(1).map((size, i) => size + sizes[i]);
  const index = pairs.indexOf(pairs.reduce((x, y) => Math.min(x, y)));

  console.log(`Replica A moves cell ${index} down.`);
  a.moveCell(index, index + 1);
  console.log(`Replica B, at the same time, types in cell ${index}.`);
  const cell = b.getCell(index);
  cell.updateSource(cell.source.length, cell.source.length, '  # typed during the move');

  reconnect(a, b);
  console.log(
    `Merged. A's cell ${index + 1} now ends: ${a
      .getCell(index + 1)
      .source.split('\n')
      .at(-1)}`,
  );
  return a;
}
