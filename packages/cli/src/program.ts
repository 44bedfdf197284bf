import { createRequire } from 'node:module';
import { describeError } from '@ydocs/base/internal';
import { Command, CommanderError } from 'commander';
import { complain, type Status } from './output.js';

/** A file of `commands/`. `run` takes the arguments, then the options, and resolves when it is done. */
interface CommandModule {
  run(...args: never[]): Promise<Status>;
}

const PROJECT = [
  '--project <dir>',
  'the project whose document types to use (default: the nearest package.json)',
] as const;

const DATABASE = [
  '--database <url>',
  "PostgreSQL for the folder's state (default: $YDOCS_DATABASE)",
] as const;

/** A message may quote a database's URL that was given in the wrong place. */
const withoutPasswords = (text: string): string =>
  text.replace(/(postgres(?:ql)?:\/\/)(?!user:password@)\S*/g, '$1…');

/** Makes a command's action, which imports the command's module only when it runs. */
type Lazily = (load: () => Promise<CommandModule>) => (...values: unknown[]) => Promise<void>;

/** The commands that need no server and no history. */
function addFileCommands(program: Command, lazily: Lazily): void {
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
}

/** The commands that serve a folder. */
function addServerCommands(program: Command, lazily: Lazily): void {
  program
    .command('serve')
    .description("share a folder's files over WebSocket, until it is stopped")
    .argument('<dir>', 'the folder; the state goes in .ydocs inside it')
    .option('--port <number>', '0 for any free one', '8888')
    .option('--host <address>', 'the interface to listen on', '127.0.0.1')
    .option('--token <token>', 'what clients must present (default: $YDOCS_TOKEN, or a random one)')
    .option(
      '--origin <origin>',
      'also admit pages from this origin; can be repeated',
      (origin, earlier: string[] = []) => [...earlier, origin],
    )
    .option('--allow-vcs', 'let clients open files in .git and the like')
    .option('--no-hidden', 'refuse every file and folder whose name begins with a dot')
    .option(...DATABASE)
    .option(
      '--peer-host <address>',
      'where to listen for the other servers of that database (default: --host)',
    )
    .option('--peer-port <number>', 'the port there (default: any free one)')
    .option('--advertise <address>', 'how they reach this server (default: --peer-host)')
    .option(...PROJECT)
    .action(lazily(() => import('./commands/serve.js')));

  program
    .command('copy-state')
    .description("copy a folder's history and file ids into PostgreSQL, and check the copy")
    .argument('<dir>', 'a folder that has been served, and is not being served now')
    .option(...DATABASE)
    .action(lazily(() => import('./commands/copy-state.js')));
}

/** The commands that work on the history of a served folder. */
function addHistoryCommands(program: Command, lazily: Lazily): void {
  program
    .command('history')
    .description('list the versions of a file in a folder that has been served')
    .argument('<file>', 'the file')
    .option('--json', 'print them as JSON')
    .option('--type <name>', 'the type that it was opened as, if not its own')
    .option(...DATABASE)
    .option(...PROJECT)
    .action(lazily(() => import('./commands/history.js')));

  program
    .command('restore')
    .description('bring back a version of a file, as a new edit')
    .argument('<file>', 'the file')
    .argument('<version>', 'an id or a label from `ydocs history`')
    .option('--from <id>', 'take the version from this earlier file at the same path')
    .option('--type <name>', 'the type that it was opened as, if not its own')
    .option(...DATABASE)
    .option(...PROJECT)
    .action(lazily(() => import('./commands/restore.js')));
}

/** Runs a command line, and returns its exit status. */
export async function main(args: string[]): Promise<Status> {
  let status: Status = 0;
  const lazily: Lazily =
    (load) =>
    async (...values) => {
      const command = await load();
      status = await command.run(...(values as never[]));
    };
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  const program = new Command('ydocs')
    .description('Work with notebooks, text files and custom shared documents.')
    .version(version)
    .addHelpText('afterAll', '\nExit status: 0 success, 1 a file is invalid, 2 could not run.')
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .exitOverride();
  addFileCommands(program, lazily);
  addServerCommands(program, lazily);
  addHistoryCommands(program, lazily);

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    complain(withoutPasswords(describeError(error)));
    return 2;
  }
}
