import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isSidecarPath } from '@ydocs/annotations';
import { ifAbsent, isToolFolder, isVersionControl, marksToolFolder } from '@ydocs/base/node';
import { notFound, ServerError } from '../error.js';
import type { Settings } from '../options.js';

const MAX_PATH = 4096;
const MAX_LISTED = 10_000;

/** Which files may be opened. The root must be a real path. */
export type Scope = Pick<
  Settings,
  'root' | 'allowVersionControl' | 'allowHidden' | 'protectEntries'
>;

function isRefused(scope: Scope, given: string): boolean {
  // Some file systems ignore letter case and invisible characters, and Windows also what trails a name.
  const name = given
    .toLowerCase()
    .replace(/\p{Cf}/gu, '')
    .replace(/(?<=.)[. ]*(:.*)?$/s, '');
  return (
    /^\.ydocs(-[\da-f]+\.tmp)?$/.test(name) ||
    (!scope.allowVersionControl && isVersionControl(name)) ||
    (!scope.allowHidden && name.startsWith('.')) ||
    // Or anybody could change an entry by editing that.
    (scope.protectEntries && isSidecarPath(name))
  );
}

function confine(scope: Scope, file: string, asked: string): string {
  const local = relative(scope.root, file);
  const names = local.split(sep);
  if (isAbsolute(local) || names[0] === '..' || names.some((name) => isRefused(scope, name)))
    throw new ServerError('forbidden', `${JSON.stringify(asked)} is not among the served files`);
  return names.join('/');
}

/** A caller's path as it is spelled under the root, whether or not there is such a file. */
export function normalize(scope: Scope, path: string): string {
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
  return confine(scope, resolve(scope.root, path.replace(/^\/+/, '')), path);
}

/** The same with links resolved, or undefined unless it is a regular file. */
export async function findFile(scope: Scope, path: string): Promise<string | undefined> {
  const real = await realpath(join(scope.root, normalize(scope, path))).catch(ifAbsent);
  if (real === undefined) return undefined;
  const local = confine(scope, real, path);
  return (await stat(real).catch(ifAbsent))?.isFile() ? local : undefined;
}

export async function requireFile(scope: Scope, path: string): Promise<string> {
  const found = await findFile(scope, path);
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
    if (folder && entries.some(({ name }) => marksToolFolder(name))) continue;
    for (const entry of entries) {
      if (entry.name.startsWith('.') || isToolFolder(entry.name)) continue;
      if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
      else if (entry.isFile() && !isSidecarPath(entry.name)) files.push(folder + entry.name);
    }
    if (files.length >= MAX_LISTED) break;
  }
  return files.slice(0, MAX_LISTED).sort();
}
