import assert from 'node:assert/strict';
import { bindDocument, fileBackend, openStore } from '@ydocs/store';
import * as Y from 'yjs';

for (const open of [() => openStore('history.db'), () => openStore(fileBackend('history'))]) {
  const store = await open();
  const doc = new Y.Doc();
  const binding = await bindDocument(store, 'notes', doc, { author: 'Editor' });
  doc.getText('source').insert(0, 'High tide');
  doc.getText('source').delete(0, 5);
  await binding.close();
  await store.close();

  const again = await open();
  const [first] = await again.history('notes').versions();
  await again.history('notes').restore(first.id);
  assert.equal((await again.read('notes')).getText('source').toString(), 'High tide');
  await again.close();
}
