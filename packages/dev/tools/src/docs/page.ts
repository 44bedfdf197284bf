/** What a Markdown page tells its reader to do. */
export interface Page {
  /** The page's path, for messages. */
  name: string;
  /** The text outside the code blocks. */
  prose: string;
  /** The packages on its `npm install` lines. */
  packages: string[];
  /** The arguments of each `ydocs` command in its `sh` blocks. */
  commands: string[][];
  /** Its `ts` and `js` blocks as one module, in which each line has its number in the page. */
  code: string;
  /** The same without the blocks that cannot run in Node. */
  runnableCode: string;
  /** What is wrong with its instructions. */
  faults: string[];
}

interface Block {
  language: string;
  lines: string[];
  /** The index, in the page, of the block's first line of code. */
  start: number;
  isCompileOnly: boolean;
}

const FENCE = /^( *)(`{3,})([^\n`]*)\n([^]*?)^ *\2$/gm;
const COMPILE_ONLY = '<!-- docs: compile only -->';
const THIS_REPOSITORY = 'git+<URL of this repository>';

/** Without `--no`, npx fetches whatever a registry has under that name if ours is not installed. */
const COMMAND = 'npx --no -- ydocs';

function blocksOf(text: string): Block[] {
  return [...text.matchAll(FENCE)].map(({ 3: info, 4: code, index }) => {
    const before = text.slice(0, index);
    return {
      language: info.trim().split(' ')[0],
      lines: code.split('\n').slice(0, -1),
      start: before.split('\n').length,
      isCompileOnly: before.trimEnd().endsWith(COMPILE_ONLY),
    };
  });
}

function moduleOf(blocks: Block[]): string {
  const lines: string[] = [];
  for (const block of blocks) {
    while (lines.length < block.start) lines.push('');
    lines.push(...block.lines);
  }
  return lines.join('\n');
}

/** The words after `prefix` in each line that starts with it, without a trailing comment. */
function argumentsOf(prefix: string, lines: string[]): string[][] {
  return lines
    .map((line) => line.replace(/\s#.*/, '').trim())
    .filter((line) => line.startsWith(`${prefix} `))
    .map((line) => line.slice(prefix.length).trim().split(/\s+/));
}

function commandFaults(name: string, text: string): string[] {
  return text.split('\n').flatMap((line, index) => {
    const mayFetch = /\bnpx (?:-\S+ )*ydocs\b/.test(line.replaceAll(COMMAND, ''));
    const needsPath = /^\$ ydocs /.test(line);
    return mayFetch || needsPath ? `${name}:${index + 1}: write the command as "${COMMAND}"` : [];
  });
}

/** Reads a page's instructions and code. */
export function parsePage(name: string, text: string): Page {
  const blocks = blocksOf(text);
  const scripts = blocks.filter(({ language }) => /^(ts|js|(type|java)script)$/.test(language));
  const shell = blocks.filter(({ language }) => language === 'sh').flatMap(({ lines }) => lines);
  const installs = shell.map((line) => line.replace(THIS_REPOSITORY, 'ydocs'));
  const faults = commandFaults(name, text);
  if (argumentsOf('npm install', shell).flat().includes('ydocs')) {
    faults.push(`${name}: ydocs is on no registry; install "${THIS_REPOSITORY}"`);
  }
  if (argumentsOf('ydocs', shell).length > 0) {
    faults.push(`${name}: ydocs is not on the reader's PATH; write "${COMMAND}"`);
  }
  return {
    name,
    prose: text.replace(FENCE, ''),
    packages: [...new Set(argumentsOf('npm install', installs).flat())],
    commands: argumentsOf(COMMAND, shell),
    code: moduleOf(scripts),
    runnableCode: moduleOf(scripts.filter(({ isCompileOnly }) => !isCompileOnly)),
    faults,
  };
}
