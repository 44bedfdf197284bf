import ts from 'typescript';

/** Matches the names of files that can hold imports. */
export const codeFile = /\.[cm]?[jt]s$/;

/** What a module imports, statically, dynamically or as a type, in order. */
export function findSpecifiers(code: string): { specifier: string; start: number }[] {
  const file = ts.createSourceFile('module.ts', code, ts.ScriptTarget.Latest);
  const found: { specifier: string; start: number }[] = [];
  const visit = (node: ts.Node): void => {
    const literal = specifierOf(node);
    if (literal && ts.isStringLiteralLike(literal)) {
      found.push({ specifier: literal.text, start: literal.getStart(file) + 1 });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isModuleDeclaration(node)) return node.name;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
    return node.arguments[0];
  }
  return undefined;
}

/** Replaces each `@ydocs/` import. Comments and ordinary strings stay as they are. */
export function rewriteSpecifiers(code: string, replace: (specifier: string) => string): string {
  if (!code.includes('@ydocs/')) return code;
  return findSpecifiers(code)
    .filter(({ specifier }) => specifier.startsWith('@ydocs/'))
    .reduceRight(
      (text, { specifier, start }) =>
        text.slice(0, start) + replace(specifier) + text.slice(start + specifier.length),
      code,
    );
}
