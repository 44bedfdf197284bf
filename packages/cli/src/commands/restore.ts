import { restoreVersion } from '@ydocs/server';
import { databaseOf, type DatabaseOptions } from '../database.js';
import { printable, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

/** `ydocs restore`. */
export async function run(
  file: string,
  version: string,
  options: ProjectOptions & DatabaseOptions & { type?: string; from?: string },
): Promise<Status> {
  const registry = await projectRegistry(options);
  const point = /^\d+$/.test(version) ? Number(version) : version;
  const isChanged = await restoreVersion(file, point, {
    registry,
    database: await databaseOf(options),
    type: options.type,
    fileId: options.from,
  });
  const outcome = isChanged ? 'is restored to' : 'already equals';
  process.stdout.write(`${printable(`${file} ${outcome} version ${version}`)}\n`);
  return 0;
}
