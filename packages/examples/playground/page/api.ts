import type { ServedFile } from '@ydocs/server';
import type { Version } from '@ydocs/store';

/** What the server wants with each request. It comes in the link that `start` prints. */
export const token = new URLSearchParams(location.search).get('token') ?? '';

async function call(method: string, route: string, body?: object): Promise<Response> {
  const response = await fetch(`/api/${route}`, {
    method,
    headers: { Authorization: `token ${token}` },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error((await response.json()).message);
  return response;
}

/** The paths of the served files. */
export async function listFiles(): Promise<string[]> {
  const { files } = await (await call('GET', 'ydocs/files')).json();
  return files.map(({ path }: ServedFile) => path);
}

/** The name of a file's room, and of its document type. */
export async function findRoom(path: string): Promise<{ room: string; type: string }> {
  const response = await call('PUT', `collaboration/session/${encodeURIComponent(path)}`);
  const { format, type, fileId } = await response.json();
  return { room: `${format}:${type}:${fileId}`, type };
}

/** A file's history, oldest first. */
export async function listVersions(path: string): Promise<Version[]> {
  const response = await call('GET', `ydocs/versions/${encodeURIComponent(path)}`);
  return (await response.json()).versions;
}

/** The file as it was at a version. */
export async function readVersion(path: string, version: number): Promise<Uint8Array> {
  const route = `ydocs/versions/${encodeURIComponent(path)}?version=${version}`;
  return new Uint8Array(await (await call('GET', route)).arrayBuffer());
}

/** Brings a version back, as a new edit that everyone receives. */
export async function restoreVersion(path: string, version: number): Promise<void> {
  await call('POST', `ydocs/restore/${encodeURIComponent(path)}`, { version });
}
