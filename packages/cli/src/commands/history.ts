import { readHistory } from '@ydocs/server';
import { complain, printJSON, printTable, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

/** `ydocs history`. */
export async function run(
  file: string,
  options: ProjectOptions & { json?: boolean; type?: string },
): Promise<Status> {
  const registry = await projectRegistry(options);
  const { path, type, versions } = await readHistory(file, { registry, type: options.type });
  if (options.json) printJSON({ version: 1, path, type, versions });
  else if (!versions.length) complain(`${file} has never been opened as ${type}`);
  else {
    const rows = versions.map(({ id, time, authors, label, restores }) => [
      String(id),
      new Date(time).toISOString().replace(/\.\d+/, ''),
      authors.join(', ') || '-',
      label ?? (restores === undefined ? '' : `Restores ${restores}`),
    ]);
    printTable([['VERSION', 'TIME', 'AUTHORS', 'NOTE'], ...rows]);
  }
  return 0;
}
