import { readHistory, type FileHistory } from '@ydocs/server';
import { databaseOf, type DatabaseOptions } from '../database.js';
import { complain, printable, printJSON, printTable, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

function printVersions(versions: FileHistory['versions']): void {
  const rows = versions.map(({ id, time, authors, label, restores }) => [
    String(id),
    new Date(time).toISOString().replace(/\.\d+/, ''),
    authors.join(', ') || '-',
    label ?? (restores === undefined ? '' : `Restores ${restores}`),
  ]);
  printTable([['VERSION', 'TIME', 'AUTHORS', 'NOTE'], ...rows]);
}

/** `ydocs history`. */
export async function run(
  file: string,
  options: ProjectOptions & DatabaseOptions & { json?: boolean; type?: string },
): Promise<Status> {
  const registry = await projectRegistry(options);
  const { path, type, versions, earlier } = await readHistory(file, {
    registry,
    database: await databaseOf(options),
    type: options.type,
  });
  if (options.json) {
    printJSON({ version: 1, path, type, versions, earlier });
    return 0;
  }
  if (versions.length) printVersions(versions);
  else complain(`${file} has never been opened as ${type}`);
  for (const other of earlier) {
    const heading = `An earlier ${other.type} at this path. Restore with --from ${other.fileId}`;
    process.stdout.write(`\n${printable(heading)}\n`);
    printVersions(other.versions);
  }
  return 0;
}
