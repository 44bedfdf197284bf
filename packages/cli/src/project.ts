import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Registry, type TypeDeclaration } from '@ydocs/registry';
import { discover } from '@ydocs/registry/node';
import { complain } from './output.js';

/** The option that every command has. */
export interface ProjectOptions {
  project?: string;
}

/** The owner of the types that come with the command. */
export const BUILT_IN = 'ydocs';

// With their extensions at hand, a lookup by path loads none of them, nor Yjs.
const builtIns: TypeDeclaration[] = [
  {
    name: 'notebook',
    extensions: ['.ipynb'],
    load: async () => (await import('@ydocs/notebook/type')).notebookType,
  },
  { name: 'file', extensions: [], load: async () => (await import('@ydocs/file/type')).fileType },
  { name: 'blob', extensions: [], load: async () => (await import('@ydocs/file/type')).blobType },
];

function nearestProject(dir: string): string | undefined {
  if (existsSync(join(dir, 'package.json'))) return dir;
  return dirname(dir) === dir ? undefined : nearestProject(dirname(dir));
}

/**
 * The built-in types and the project's; `await registry.load()` before a synchronous lookup.
 * Each broken plug-in is reported on standard error as it is found.
 */
export async function projectRegistry({ project }: ProjectOptions): Promise<Registry> {
  if (project !== undefined && !statSync(project, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`--project: ${project} is not a folder`);
  const registry = new Registry();
  for (const declaration of builtIns) registry.declare({ ...declaration, owner: BUILT_IN });
  const dir = project ?? nearestProject(process.cwd());
  if (dir !== undefined) await discover(dir, registry);
  for (const { message } of registry.problems) complain(message);
  registry.changed.connect((_, { action }) => {
    if (action === 'fail') complain(registry.problems.at(-1)!.message);
  });
  return registry;
}
