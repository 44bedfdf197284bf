import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import * as Y from 'yjs';
import { root } from '../workspace.js';

type Writer = (path: string) => void;

function copyOf(sample: string): Writer {
  return (path) => copyFileSync(join(root, 'packages/examples/playground/samples', sample), path);
}

function writeJupyterStore(path: string): void {
  const doc = new Y.Doc();
  doc.getText('source').insert(0, 'High tide');
  const db = new Database(path);
  db.exec(`PRAGMA user_version = 2;
    CREATE TABLE yupdates (path TEXT, yupdate BLOB, metadata BLOB, timestamp REAL)`);
  const insert = db.prepare('INSERT INTO yupdates VALUES (?, ?, NULL, ?)');
  insert.run('.file:sample.y', Y.encodeStateAsUpdate(doc), Date.now() / 1000);
  db.close();
}

function writeJupyterIds(path: string): void {
  const db = new Database(path);
  db.exec('CREATE TABLE Files (id TEXT PRIMARY KEY, path TEXT NOT NULL UNIQUE)');
  db.prepare('INSERT INTO Files VALUES (?, ?)').run('sample', join(dirname(path), 'notes.md'));
  db.close();
}

/** The files that a page may ask its reader to have. */
const samples: Record<string, Writer> = {
  'analysis.ipynb': copyOf('growth.ipynb'),
  'notebooks/analysis.ipynb': copyOf('growth.ipynb'),
  'notes.md': copyOf('notes.md'),
  '.jupyter_ystore.db': writeJupyterStore,
  'file_id_manager.db': writeJupyterIds,
};

/** Writes into `dir` each sample file that a page's prose names between backticks. */
export function supplySamples(dir: string, prose: string): void {
  for (const [name, write] of Object.entries(samples)) {
    if (!prose.includes(`\`${name}\``)) continue;
    const path = join(dir, name);
    mkdirSync(dirname(path), { recursive: true });
    write(path);
  }
}
