import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';

export const TOKEN = 'released';

/** What the folder that is being served must hold. */
export const FILE = 'notes.txt';

export interface Answers {
  /** A line for each route that works, and for each key of its answer. */
  working: string[];
  failing: string[];
}

/** Whether a room opens and sends a frame. */
function joins(url: string): Promise<boolean> {
  const socket = new WebSocket(url, { headers: { authorization: `token ${TOKEN}` } });
  const timer = setTimeout(() => socket.terminate(), 30_000);
  // The first step of a sync, from an empty document.
  socket.on('open', () => socket.send(Uint8Array.of(0, 0, 1, 0)));
  return new Promise<boolean>((resolve) => {
    socket.on('message', () => resolve(true));
    socket.on('error', () => resolve(false));
    socket.on('close', () => resolve(false));
  }).finally(() => {
    clearTimeout(timer);
    socket.terminate();
  });
}

/** Uses every route of a running server, as a client would. Words in capitals are filled in. */
export async function tryRoutes(url: string): Promise<Answers> {
  const answers: Answers = { working: [], failing: [] };
  const values: Record<string, unknown> = { PATH: FILE };
  const address = (route: string): string =>
    url + route.split(' ')[1].replace(/\b[A-Z]{2,}\b/g, (word) => String(values[word]));

  async function request(route: string, body?: object): Promise<Record<string, unknown>> {
    const response = await fetch(address(route), {
      method: route.split(' ')[0],
      headers: { authorization: `token ${TOKEN}` },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    const answer = isJson ? (JSON.parse(text) as Record<string, unknown>) : {};
    const keys = Object.keys(answer)
      // Only says that this file has nothing to undo.
      .filter((key) => key !== 'error')
      .map((key) => (key === values.FORK ? 'FORK' : key));
    if (response.ok) answers.working.push(route, ...keys.map((key) => `${route} gives ${key}`));
    else answers.failing.push(route);
    return answer;
  }

  async function connect(route: string): Promise<void> {
    const isWorking = await joins(address(route).replace('http', 'ws'));
    (isWorking ? answers.working : answers.failing).push(route);
  }

  await request('GET api/health');
  await request('GET api/ydocs/files');
  values.ID = (await request('PUT api/collaboration/session/PATH', { type: 'file' })).fileId;
  values.ROOM = `text:file:${values.ID}`;
  await request('GET api/fileid/id?path=PATH');
  await request('GET api/fileid/path?id=ID');
  await connect('WebSocket api/collaboration/room/ROOM');
  await connect('WebSocket api/collaboration/room/JupyterLab:globalAwareness');

  values.FORK = (await request('PUT api/collaboration/fork/ROOM', { title: 'Draft' })).fork_roomid;
  await request('GET api/collaboration/fork/ROOM');
  await connect('WebSocket api/collaboration/room/FORK');
  await request('DELETE api/collaboration/fork/FORK?merge=true');

  const timeline = await request('GET api/collaboration/timeline/PATH?format=text&type=file');
  values.TIMELINE = timeline.forkRoom;
  for (const action of ['undo', 'redo', 'restore']) {
    await request(
      `PUT api/collaboration/undo_redo/ROOM?action=${action}&steps=1&forkRoom=TIMELINE`,
    );
  }

  const { versions } = await request('GET api/ydocs/versions/PATH');
  values.VERSION = (versions as { id: number }[] | undefined)?.[0].id;
  await request('GET api/ydocs/versions/PATH?version=VERSION');
  await request('POST api/ydocs/restore/PATH', { version: values.VERSION });
  await request('POST api/ydocs/save/PATH', { overwrite: true });
  return answers;
}

/** Tries the routes of `ydocs serve`, on a folder of its own and on loopback. */
export async function readRoutes(bin: string): Promise<Answers> {
  const folder = mkdtempSync(join(tmpdir(), 'ydocs-routes-'));
  writeFileSync(join(folder, FILE), 'High tide\n');
  const args = [bin, 'serve', '.', '--host', '127.0.0.1', '--port', '0', '--token', TOKEN];
  const server = spawn(process.execPath, args, { cwd: folder });
  const closed = once(server, 'close');
  let log = '';
  server.stderr.on('data', (chunk) => {
    log += chunk;
  });
  try {
    for await (const line of createInterface(server.stdout)) {
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
      if (url) return await tryRoutes(url[0]);
    }
    throw new Error(`ydocs serve gave no address\n${log}`);
  } finally {
    server.kill();
    await closed;
    rmSync(folder, { recursive: true });
  }
}
