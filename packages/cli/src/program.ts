import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { complain, messageOf, type Status } from './output.js';

/** A file of `commands/`. `run` takes the arguments, then the options, and resolves when it is done. */
interface CommandModule {
  run(...args: never[]): Promise<Status>;
}

const PROJECT = [
  '--project <dir>',
  'the project whose document types to use (default: the nearest package.json)',
] as const;

/** Runs a command line, and returns its exit status. */
export async function main(args: string[]): Promise<Status> {
  let status: Status = 0;
  const lazily =
    (load: () => Promise<CommandModule>) =>
    async (...values: unknown[]): Promise<void> => {
      status = await (await load()).run(...(values as never[]));
    };
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  const program = new Command('ydocs')
    .description('Work with notebooks, text files and custom shared documents.')
    .version(version)
    .addHelpText('afterAll', '\nExit status: 0 success, 1 a file is invalid, 2 could not run.')
    .exitOverride();

  program
    .command('validate')
    .description('check files, and the documents in folders, against their schemas')
    .argument('<paths...>', 'files and folders')
    .option('--json', 'print one JSON report')
    .option('--type <name>', 'take the named files as this type, and only this type from folders')
    .option(...PROJECT)
    .action(lazily(() => import('./commands/validate.js')));

  program
    .command('show')
    .description("print a file's content as its model reads it")
    .argument('<file>', 'a file of any type')
    .option('--type <name>', 'take the file as this type, whatever its name')
    .option('--encoding <name>', 'of a text that does not name its own, such as windows-1252')
    .option(...PROJECT)
    .action(lazily(() => import('./commands/show.js')));

  program
    .command('types')
    .description('list the document types, and report broken plug-ins')
    .option('--json', 'print them as JSON')
    .option(...PROJECT)
    .action(lazily(() => import('./commands/types.js')));

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    complain(messageOf(error));
    return 2;
  }
}
