import { readCommands } from './commands.js';
import { readApi } from './declarations.js';
import { binOf, readManifests } from './manifests.js';
import { readRoutes } from './routes.js';
import type { Api } from './shape.js';

/** All that a program can rely on in a release: the content of `surface.json`. */
export interface Surface extends Api {
  files: string[];
  commands: string[];
  routes: string[];
}

/** The released lines that today's list lacks. */
export function missing(released: string[], today: string[]): string[] {
  return released.filter((line) => !today.includes(line));
}

/** The text of `surface.json` for a built checkout, with one item on a line. */
export async function recordSurface(checkout: string): Promise<string> {
  const { declarations, files } = readManifests(checkout);
  const { working, failing } = await readRoutes(binOf(checkout));
  if (failing.length) throw new Error(`The release does not answer: ${failing.join(', ')}`);
  const commands = readCommands(binOf(checkout));
  const surface: Surface = { files, commands, routes: working, ...readApi(declarations) };
  const sections = Object.entries(surface).map(([name, value]) => {
    if (!Array.isArray(value)) return `"${name}": ${JSON.stringify(value, null, 1)}`;
    return `"${name}": [\n${value.map((item) => ` ${JSON.stringify(item)}`).join(',\n')}\n]`;
  });
  return `{\n${sections.join(',\n')}\n}\n`;
}
