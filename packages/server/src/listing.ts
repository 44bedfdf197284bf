import { listFiles } from './disk/paths.js';
import type { Settings } from './options.js';

/** A file that can be opened. */
export interface ServedFile {
  /** Relative to the root, with slashes. */
  path: string;
  /** The type that claims its name. Absent where the content decides between `file` and `blob`. */
  type?: string;
}

export async function servedFiles({ root, registry }: Settings): Promise<ServedFile[]> {
  const files: ServedFile[] = [];
  const hasFallback = registry.list().some(({ name }) => name === 'file' || name === 'blob');
  for (const path of await listFiles(root)) {
    // Null stands for a broken plug-in's file.
    const claim = await registry.identify(path).catch(() => null);
    if (claim) files.push({ path, type: claim.name });
    else if (claim === undefined && hasFallback) files.push({ path });
  }
  return files;
}
