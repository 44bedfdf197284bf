import * as Y from 'yjs';

type Replica = Y.Doc | { ydoc: Y.Doc };

const docOf = (replica: Replica): Y.Doc => (replica instanceof Y.Doc ? replica : replica.ydoc);

/** Gives `to` what `from` has. */
export function send(from: Replica, to: Replica): void {
  const update = Y.encodeStateAsUpdate(docOf(from), Y.encodeStateVector(docOf(to)));
  Y.applyUpdate(docOf(to), update, 'remote');
}

/** Syncs each replica with the first, in both directions, until none changes. */
export function sync(hub: Replica, ...others: Replica[]): void {
  for (let round = 0; round < 50; round++) {
    const changes = updatesOf([hub, ...others], () => {
      for (const other of others) send(other, hub);
      for (const other of others) send(hub, other);
    });
    if (!changes.length) return;
  }
  throw new Error('The replicas keep changing');
}

/** The updates that replicas emit while `f` runs. */
export function updatesOf(replicas: Replica | Replica[], f: () => void): Uint8Array[] {
  const docs = [replicas].flat().map(docOf);
  const updates: Uint8Array[] = [];
  const note = (update: Uint8Array): unknown => updates.push(update);
  for (const doc of docs) doc.on('update', note);
  try {
    f();
  } finally {
    for (const doc of docs) doc.off('update', note);
  }
  return updates;
}
