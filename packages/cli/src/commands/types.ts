import { printJSON, printTable, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

/** `ydocs types`. It imports every plug-in, and so finds each broken one. */
export async function run(options: ProjectOptions & { json?: boolean }): Promise<Status> {
  const registry = await projectRegistry(options);
  await registry.load();
  const types = registry.list().map(({ name, owner }) => {
    const { extensions, mimeTypes = [] } = registry.get(name)!;
    return { name, extensions, mimeTypes, owner };
  });
  const problems = registry.problems.map(({ owner, code, message }) => ({ owner, code, message }));
  if (options.json) printJSON({ version: 1, types, problems });
  else {
    const rows = types.map(({ name, extensions, mimeTypes, owner }) =>
      [name, extensions.join(' '), mimeTypes.join(' '), owner].map((cell) => cell || '-'),
    );
    printTable([['NAME', 'EXTENSIONS', 'MEDIA TYPES', 'PACKAGE'], ...rows]);
  }
  return 0;
}
