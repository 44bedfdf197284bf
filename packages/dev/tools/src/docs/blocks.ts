import ts from 'typescript';

/** A `ts` code block of a Markdown page. */
export interface Block {
  code: string;
  /** The page's line on which the code starts, counted from 1. */
  line: number;
}

const FENCE = /^( *)(`{3,})([^\n`]*)\n([^]*?)^ *\2$/gm;

/** Whether a page asks to be run as well as compiled. */
export const isRunnable = (page: string): boolean => /^<!-- docs: run -->$/m.test(page);

/** A page's `ts` blocks, but for those that follow `<!-- docs: skip -->`. */
export function blocksOf(page: string): Block[] {
  return [...page.matchAll(FENCE)].flatMap(({ 3: info, 4: code, index }) => {
    const before = page.slice(0, index);
    const isSkipped = before.trimEnd().endsWith('<!-- docs: skip -->');
    if (isSkipped || !/^(ts|typescript)\b/.test(info)) return [];
    return { code, line: before.split('\n').length + 1 };
  });
}

function namesIn(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  if (ts.isImportDeclaration(node)) {
    const { name, namedBindings } = node.importClause ?? {};
    return [name, namedBindings].flatMap((part) => (part ? namesIn(part) : []));
  }
  if (
    ts.isNamedImports(node) ||
    ts.isObjectBindingPattern(node) ||
    ts.isArrayBindingPattern(node)
  ) {
    return [...node.elements].flatMap(namesIn);
  }
  const { name } = node as ts.NamedDeclaration;
  return name ? namesIn(name) : [];
}

/**
 * One module for each block, which imports what the earlier ones declare. The additions come last,
 * so that lines keep their numbers. `fileOf` names the module of a block.
 */
export function modulesOf(blocks: Block[], fileOf: (index: number) => string): string[] {
  const inScope = new Set<string>();
  return blocks.map(({ code }, index) => {
    const { statements } = ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest);
    const own = new Set(statements.flatMap(namesIn));
    const inherited = [...inScope].filter((name) => !own.has(name));
    for (const name of own) inScope.add(name);
    const previous = `'./${fileOf(index - 1)}.js'`;
    const imports = `import ${previous};\nimport { ${inherited.map((name) => `$${name} as ${name}`)} } from ${previous};`;
    return `${code}\n${index ? imports : ''}\nexport { ${[...inScope].map((name) => `${name} as $${name}`)} };\n`;
  });
}
