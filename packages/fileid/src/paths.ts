import { isAbsolute, posix, relative, sep } from 'node:path';
import { FileIdError } from './error.js';

const MAX_LENGTH = 4096;

/** A path as it is stored: relative, with slashes, and empty for the root. Undefined if outside. */
export function within(root: string, path: string): string | undefined {
  const local = isAbsolute(path) ? relative(root, path) : path;
  const normal = posix.normalize(local.replaceAll(sep, '/')).replace(/\/$/, '');
  if (isAbsolute(local) || normal === '..' || normal.startsWith('../')) return undefined;
  return normal === '.' ? '' : normal;
}

/** Checks and normalizes a caller's path, which may begin with any of the root's spellings. */
export function checkPath(roots: string[], path: string): string {
  if (
    typeof path !== 'string' ||
    path.length > MAX_LENGTH ||
    path.includes('\0') ||
    !path.isWellFormed()
  ) {
    throw new FileIdError(
      'invalid',
      `A path must be well-formed text of at most ${MAX_LENGTH} characters, without NUL`,
    );
  }
  for (const root of roots) {
    const local = within(root, path);
    if (local !== undefined) return local;
  }
  throw new FileIdError('outside', `${JSON.stringify(path)} is outside the root`);
}

/** The folder, which is empty for the root's entries, and the last name. */
export function split(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(0, slash)), path.slice(slash + 1)];
}

export function child(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** Whether only an editor would give a file that name, during a save: Vim, Emacs, JetBrains, Jupyter. */
export function isBackupOf(path: string, original: string): boolean {
  const [, name] = split(path);
  const [, was] = split(original);
  const suffix = name.startsWith(was) ? name.slice(was.length) : '';
  return /^(~|\.~\d+~|___jb_old___)$/.test(suffix) || name === `.~${was}`;
}
