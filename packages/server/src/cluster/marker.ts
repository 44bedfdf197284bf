// Ties a folder to one database, by a file with that database's id. Otherwise a server that is started
// without the database would save old edits over newer work, and two folders on one database would share rooms.
import { constants } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createStateFolder, ifAbsent, STATE_FOLDER } from '@ydocs/base/node';
import { ServerError } from '../error.js';
import type { Database } from './database.js';

const FORMAT = 1;

const markerOf = (root: string): string => join(root, STATE_FOLDER, 'database');

/** The id of the database that has a folder's state, if one has. It is empty while a server writes it. */
export async function readMarker(root: string): Promise<string | undefined> {
  const file = markerOf(root);
  const text = (await readFile(file, 'utf8').catch(ifAbsent))?.trim();
  if (!text) return text;
  const [, format, id] = /^ydocs database (\d+) (.+)/.exec(text) ?? [];
  if (Number(format) === FORMAT) return id;
  const cause = Number(format) > FORMAT ? 'is from a newer server' : 'does not name a database';
  throw new ServerError('invalid', `${file} ${cause}`);
}

/** Servers that start together write the same bytes, so none truncates the file. */
export async function writeMarker(root: string, id: string): Promise<void> {
  await createStateFolder(root);
  await writeFile(markerOf(root), `ydocs database ${FORMAT} ${id}\n`, {
    flag: constants.O_WRONLY | constants.O_CREAT,
    flush: true,
  });
}

/** Throws if a folder's own state is out of date. */
export async function checkUnshared(root: string): Promise<void> {
  if ((await readMarker(root)) === undefined) return;
  const advice = 'Name it with --database, YDOCS_DATABASE or the option database';
  throw new ServerError('invalid', `The state of ${root} is in a shared database. ${advice}`);
}

/** Marks a folder as a database's, unless either belongs with another. */
export async function pair(root: string, database: Database): Promise<void> {
  // In this order, since a server that is starting too creates the tables before the marker.
  const marked = await readMarker(root);
  const { id, roots } = await database.identify();
  if (marked && marked === id) return;
  const refuse = (message: string): ServerError => new ServerError('invalid', message);
  if (marked) throw refuse(`The state of ${root} is in another database or schema. Check the URL`);
  if (roots.length && !roots.includes(root))
    throw refuse(
      `The database has the state of ${roots[0]}, and ${root} is not that folder. Give each folder a schema of its own`,
    );
  if (await stat(join(root, STATE_FOLDER, 'history.db')).catch(ifAbsent))
    throw refuse(
      `${root} has a history of its own. Copy it with ydocs copy-state, or delete ${STATE_FOLDER}`,
    );
  await writeMarker(root, await database.create());
}
