import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isSidecarPath } from '@ydocs/annotations';
import { ifAbsent } from '@ydocs/base/node';
import { notFound, ServerError } from '../error.js';

const MAX_PATH = 4096;
const MAX_LISTED = 10_000;

// Some file systems ignore letter case, and Windows also what trails a name.
const isState = (name: string): boolean => /^\.ydocs[. ]*(:|$)/i.test(name);

function confine(root: string, file: string, asked: string): string {
  const local = relative(root, file);
  const names = local.split(sep);
  if (isAbsolute(local) || names[0] === '..' || names.some(isState))
    throw new ServerError('forbidden', `${JSON.stringify(asked)} is not among the served files`);
  return names.join('/');
}

/** A caller's path as it is spelled under the root, whether or not there is such a file. */
export function normalize(root: string, path: string): string {
  if (
    typeof path !== 'string' ||
    path.length > MAX_PATH ||
    path.includes('\0') ||
    !path.isWellFormed()
  )
    throw new ServerError(
      'invalid',
      `A path must be text of at most ${MAX_PATH} characters, without NUL`,
    );
  return confine(root, resolve(root, path.replace(/^\/+/, '')), path);
}

/** The same with links resolved, or undefined unless it is a regular file. `root` must be real. */
export async function findFile(root: string, path: string): Promise<string | undefined> {
  const real = await realpath(join(root, normalize(root, path))).catch(ifAbsent);
  if (real === undefined) return undefined;
  const local = confine(root, real, path);
  return (await stat(real).catch(ifAbsent))?.isFile() ? local : undefined;
}

export async function requireFile(root: string, path: string): Promise<string> {
  const found = await findFile(root, path);
  if (found === undefined) throw notFound(path);
  return found;
}

/** The files that a person would pick from, the shallowest first if there are too many. */
export async function listFiles(root: string): Promise<string[]> {
  const files: string[] = [];
  // The loop also visits the folders that it adds.
  const folders = [''];
  for (const folder of folders) {
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
      else if (entry.isFile() && !isSidecarPath(entry.name)) files.push(folder + entry.name);
    }
    if (files.length >= MAX_LISTED) break;
  }
  return files.slice(0, MAX_LISTED).sort();
}
