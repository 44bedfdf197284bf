import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { YFile } from '@ydocs/file';
import { blobType, fileType } from '@ydocs/file/type';
import { YNotebook } from '@ydocs/notebook';
import { notebookType } from '@ydocs/notebook/type';
import { Registry } from '@ydocs/registry';
import { createServer } from '@ydocs/server';
import { freshDatabase, TEST_DATABASE } from '@ydocs/test-helpers';
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import * as Y from 'yjs';

export const TOKEN = 'test-token-0123456789';
export const registry = () => new Registry([notebookType, fileType, blobType]);
export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
/** Whether a program is installed. Under `.ci/run` a test that needs it fails without it. */
export const has = (tool) =>
  !!process.env.YDOCS_REQUIRE_DATA || spawnSync('sh', ['-c', `command -v ${tool}`]).status === 0;
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A notebook file of code cells, given as `{ id: source }`. */
export function ipynb(sources = { a: 'alpha', b: 'beta', c: 'gamma' }, minor = 5) {
  const cells = Object.entries(sources).map(([id, source]) => ({
    cell_type: 'code',
    execution_count: null,
    ...(minor >= 5 && { id }),
    metadata: {},
    outputs: [],
    source: [source],
  }));
  return `${JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: minor }, null, 1)}\n`;
}

export const sourcesIn = (text) =>
  JSON.parse(text).cells.map(({ source }) => [source].flat().join(''));
export const sourcesOf = (notebook) => notebook.cells.map((cell) => cell.getSource());

export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ydocs-server-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const file = (path) => join(root, path);
  const write = (path, data) => {
    mkdirSync(dirname(file(path)), { recursive: true });
    writeFileSync(file(path), data);
  };
  for (const [path, data] of Object.entries(files)) write(path, data);
  const env = { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
  const sh = (command) => execSync(command, { cwd: root, env, encoding: 'utf8', stdio: 'pipe' });
  return { root, file, write, sh, read: (path) => readFileSync(file(path), 'utf8') };
}

export function frame(head, data) {
  const encoder = encoding.createEncoder();
  for (const number of head) encoding.writeVarUint(encoder, number);
  encoding.writeVarUint8Array(encoder, typeof data === 'string' ? Buffer.from(data) : data);
  return encoding.toUint8Array(encoder);
}

/** A client of the room socket that never reconnects, and shows all that it is sent. */
export function connect(url, model, options = {}) {
  const doc = model.ydoc;
  const socket = new WebSocket(url, options);
  onTestFinished(() => socket.terminate());
  const client = { model, socket, notices: [], awareness: [], isSynced: false, isMuted: false };
  const saves = [];
  const send = (data) => socket.readyState === socket.OPEN && socket.send(data);
  const onUpdate = (update, origin) =>
    origin !== socket && !client.isMuted && send(frame([0, 2], update));
  doc.on('update', onUpdate);
  socket.on('open', () => send(frame([0, 0], Y.encodeStateVector(doc))));
  const closed = new Promise((resolve) => {
    socket.on('error', (error) => resolve({ error: error.message }));
    socket.on('close', (code, reason) => resolve({ code, reason: String(reason) }));
  }).finally(() => doc.off('update', onUpdate));
  const synced = new Promise((resolve) => {
    socket.on('message', (data) => {
      const decoder = decoding.createDecoder(data);
      const type = decoding.readVarUint(decoder);
      if (type === 1) return client.awareness.push(decoding.readVarUint8Array(decoder));
      if (type === 2) {
        const message = JSON.parse(decoding.readVarString(decoder));
        if (message.type === 'save') return saves[message.responseTo](message.status);
        return client.notices.push(message);
      }
      const [step, bytes] = [decoding.readVarUint(decoder), decoding.readVarUint8Array(decoder)];
      if (step === 0) return send(frame([0, 1], Y.encodeStateAsUpdate(doc, bytes)));
      Y.applyUpdate(doc, bytes, socket);
      if (step === 1) resolve((client.isSynced = true));
    });
  });
  return Object.assign(client, {
    closed,
    synced,
    send,
    save: () =>
      new Promise((resolve) => send(Uint8Array.of(...frame([2], 'save'), saves.push(resolve) - 1))),
    /** Asks for receipts, which come among the notices. */
    ack: (id) => send(Uint8Array.of(...frame([2], 'ack'), id)),
    leave: () => (socket.close(), closed),
  });
}

/** What a client can do with the server at a URL. */
export function remote(url) {
  const call = async (method, route, body, headers = {}) => {
    const response = await fetch(`${url}api/${route}`, {
      method,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      headers: { authorization: `token ${TOKEN}`, ...headers },
    });
    const text = await response.text();
    const isJSON = text && response.headers.get('content-type') === 'application/json';
    return {
      status: response.status,
      body: isJSON ? JSON.parse(text) : text,
      headers: response.headers,
    };
  };
  const roomId = async (path, type) => {
    const { body } = await call('PUT', `collaboration/session/${encodeURIComponent(path)}`, {
      type,
    });
    return `${body.format}:${body.type}:${body.fileId}`;
  };
  const rooms = `${url.replace('http', 'ws')}api/collaboration/room`;
  const enter = (id, model = new YFile(), query = '', options) =>
    connect(`${rooms}/${id}?token=${TOKEN}${query}`, model, options);
  const open = async (path, { type, model, query } = {}) => {
    const id = await roomId(path, type);
    const client = enter(
      id,
      model ?? (id.includes(':notebook:') ? new YNotebook() : new YFile()),
      query,
    );
    const failure = await Promise.race([client.synced.then(() => {}), client.closed]);
    if (failure) throw new Error(`Not synced: ${JSON.stringify(failure)}`);
    return Object.assign(client, { id });
  };
  return { url, rooms, call, roomId, enter, open };
}

const databases = new Map();

/** Under `pnpm test:postgres`, each folder has its state in a schema of its own. */
async function databaseFor({ root }) {
  if (!TEST_DATABASE) return undefined;
  if (!databases.has(root)) databases.set(root, freshDatabase());
  return (await import('@ydocs/postgres')).postgres(databases.get(root));
}

/** A server with short intervals that is not listening yet. It closes with the test. */
export async function serverFor(disk, options = {}) {
  const server = await createServer({
    root: disk.root,
    registry: registry(),
    token: TOKEN,
    saveInterval: 30,
    pollInterval: 30,
    database: options.backend ? undefined : await databaseFor(disk),
    ...options,
  });
  onTestFinished(() => server.close().catch(() => {}));
  return server;
}

/** Serves a folder, and records its logs and events. */
export async function serve(disk, options = {}) {
  const [logs, events] = [[], []];
  const server = await serverFor(disk, { log: (entry) => logs.push(entry), ...options });
  server.events.connect((_, event) => events.push(event));
  return { ...disk, ...remote(await server.listen()), disk, server, logs, events };
}

export const start = (files, options) => serve(folder(files), options);

export const COMMIT = 'git -c user.name=Test -c user.email=test@example.org commit -qm Change';

/** Saves happen only on request. */
export const MANUAL = { saveInterval: 3_600_000 };

export const type = (text, value, at = text.getSource().length) => text.updateSource(at, at, value);
