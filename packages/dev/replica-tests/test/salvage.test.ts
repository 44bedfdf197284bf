import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { applySent, readUpdate } from '@ydocs/core/internal';
import { YNotebook } from '@ydocs/notebook';
import { send } from '@ydocs/test-helpers';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { ipynb, sourcesOf } from '../../../server/test/setup.js';

test.each([[[1, 2, 3]], [[3, 2, 1]], [[2, 3, 1]]])(
  'a server saves nested typing in a collected copy, from pages with the client ids %j',
  (clients) => {
    const [mover, typist] = [new YNotebook(), new StockNotebook()];
    mover.initialize(JSON.parse(ipynb()));
    send(mover, typist);
    mover.moveCell(0, 2);
    // A plain document collects the old copy.
    const ydoc = new Y.Doc();
    Y.applyUpdate(ydoc, Y.encodeStateAsUpdate(mover.ydoc));
    const server = new YNotebook({ ydoc });

    for (const [i, client] of clients.entries()) {
      typist.ydoc.clientID = client;
      typist.cells[0].updateSource(5 + i, 5 + i, ['()', '[]', '{}'][i]);
    }
    const update = Y.encodeStateAsUpdate(typist.ydoc, Y.encodeStateVector(ydoc));
    const apply = () => Y.applyUpdate(ydoc, update);
    Y.transact(ydoc, (sent) => applySent(sent, readUpdate(update), true, apply), null, false);
    expect(sourcesOf(server)).toEqual(['beta', 'gamma', 'alpha([{}])']);
  },
);
