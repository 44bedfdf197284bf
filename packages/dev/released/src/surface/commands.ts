import { execFileSync } from 'node:child_process';

/** The first column of a section of the help, such as `-h, --help` or `--port <number>`. */
function termsUnder(heading: string, help: string): string[] {
  const section = help.split('\n\n').find((text) => text.startsWith(`${heading}:\n`)) ?? '';
  return [...section.matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(([, term]) => term);
}

function flagsIn(help: string): string[] {
  return termsUnder('Options', help).flatMap((term) => {
    const flags = term.match(/(?<=^| )-[\w-]+/g) ?? [];
    const withValue = flags.map((flag) => `${flag} VALUE`);
    if (term.includes('<')) return withValue;
    return term.includes('[') ? [...flags, ...withValue] : flags;
  });
}

/** Each number of arguments that is allowed, so that a new required one takes a line away. */
function argumentsIn(help: string): string[] {
  const [usage] = help.split('\n');
  const names = (usage.match(/<.+?>|\[.+?\]/g) ?? []).filter((name) => name !== '[options]');
  const lines: string[] = [];
  const required = names.filter((name) => name.startsWith('<')).length;
  for (let count = required; count <= names.length; count++) lines.push(`with arguments: ${count}`);
  if (usage.includes('...')) lines.push('with arguments: any more');
  return lines;
}

/** A line for each flag and number of arguments that a command and its subcommands take. */
export function readCommands(bin: string, path: string[] = []): string[] {
  const help = execFileSync(process.execPath, [bin, ...path, '--help'], { encoding: 'utf8' });
  const subcommands = termsUnder('Commands', help).map((term) => term.split(/[ |]/)[0]);
  const own = [...(subcommands.length ? [] : argumentsIn(help)), ...flagsIn(help)];
  return [
    ...own.map((line) => ['ydocs', ...path, line].join(' ')),
    ...subcommands.flatMap((name) => (name === 'help' ? [] : readCommands(bin, [...path, name]))),
  ];
}
