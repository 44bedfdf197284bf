import type { ServedFile } from '@ydocs/server';

/** What the server wants with each request. It comes in the link that `start` prints. */
export const token = new URLSearchParams(location.search).get('token') ?? '';

async function call(method: string, route: string): Promise<Response> {
  const headers = { Authorization: `token ${token}` };
  const response = await fetch(`/api/${route}`, { method, headers });
  if (!response.ok) throw new Error((await response.json()).message);
  return response;
}

/** The server's answer, or while it cannot be reached, the last one. */
async function ask<T>(method: string, route: string): Promise<T> {
  try {
    const text = await (await call(method, route)).text();
    localStorage.setItem(route, text);
  } catch (error) {
    if (!(error instanceof TypeError && route in localStorage)) throw error;
  }
  return JSON.parse(localStorage.getItem(route)!);
}

export async function listFiles(): Promise<string[]> {
  const { files } = await ask<{ files: ServedFile[] }>('GET', 'ydocs/files');
  return files.map(({ path }) => path);
}

/** The name of a file's document type. */
export async function typeOf(path: string): Promise<string> {
  const route = `collaboration/session/${encodeURIComponent(path)}`;
  return (await ask<{ type: string }>('PUT', route)).type;
}

export async function readFile(path: string): Promise<ArrayBuffer> {
  return (await call('GET', `ydocs/files/${encodeURIComponent(path)}`)).arrayBuffer();
}

/** The address of the page that shows a file. */
export function pageOf(path: string): string {
  return `/?${new URLSearchParams({ token, file: path })}`;
}
