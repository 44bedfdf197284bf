// Reads declaration files into the graph that shape.ts describes. The members of a union and the
// overloads of a function are pooled into one shape, so adding another only adds steps.
import ts from 'typescript';
import { compact, kindOf, type Api, type Mark, type Shape } from './shape.js';

interface Step {
  name: string;
  type?: ts.Type;
  marks?: Mark[];
}

/** Interfaces that our functions take, but that users only get from us. They may gain members. */
const HANDLES = new Set(['Store', 'IYNotebook']);

function isForeign(symbol: ts.Symbol | undefined): boolean {
  const files = symbol?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];
  return files.length > 0 && files.every((file) => file.includes('/node_modules/'));
}

function marksOf(node: ts.Declaration | undefined): Mark[] {
  const flags = node ? ts.getCombinedModifierFlags(node) : 0;
  const marks: Mark[] = [];
  if (flags & ts.ModifierFlags.Abstract) marks.push('abstract');
  if (flags & ts.ModifierFlags.Protected) marks.push('protected');
  if (flags & ts.ModifierFlags.Readonly) marks.push('readonly');
  return marks;
}

function isPrivate(node: ts.Declaration | undefined): boolean {
  return !!node && !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
}

function memberSteps(checker: ts.TypeChecker, type: ts.Type): Step[] {
  const isOnlyOurs = type.symbol?.flags & ts.SymbolFlags.Class || HANDLES.has(type.symbol?.name);
  return checker.getPropertiesOfType(type).flatMap((member) => {
    const { name, flags, valueDeclaration } = member;
    // The compiler's names for symbol keys start with `__@`, and differ from run to run.
    if (/^(#|__@|prototype$)/.test(name) || isPrivate(valueDeclaration)) return [];
    const marks = marksOf(valueDeclaration);
    if ((flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor) marks.push('readonly');
    if (!isOnlyOurs && !(flags & ts.SymbolFlags.Optional)) marks.push('required');
    // An error's name may be declared by its base class, as any string.
    const isErrorName = name === 'name' && type.getProperty('stack');
    const isLeaf = isErrorName || isForeign(member);
    return { name: `.${name}`, type: isLeaf ? undefined : checker.getTypeOfSymbol(member), marks };
  });
}

function signatureSteps(checker: ts.TypeChecker, signature: ts.Signature, prefix: string): Step[] {
  if (isPrivate(signature.declaration)) return [];
  const parameters = signature.parameters.map((parameter, index): Step => {
    const node = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
    const isOptional = node?.questionToken ?? node?.dotDotDotToken;
    const type = checker.getTypeOfSymbol(parameter);
    return { name: `${prefix}(${index})`, type, marks: isOptional ? [] : ['required'] };
  });
  const type = signature.getReturnType();
  const marks = marksOf(signature.declaration);
  if (prefix === 'new') marks.push(...marksOf(type.symbol?.valueDeclaration));
  return [...parameters, { name: `${prefix}()`, type, marks }];
}

/** The steps of each alternative that a type has: a union's members, a function's overloads. */
function alternatives(checker: ts.TypeChecker, type: ts.Type): Step[][] {
  if (type.isUnion()) return type.types.flatMap((member) => alternatives(checker, member));
  if (type.isStringLiteral()) return [[{ name: JSON.stringify(type.value) }]];
  if (type.flags & ts.TypeFlags.TypeParameter) {
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? alternatives(checker, constraint) : [];
  }
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];

  const isNamed = type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  if (checker.isTupleType(type) || (isNamed && isForeign(type.symbol))) {
    const isGeneric = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const types = isGeneric ? checker.getTypeArguments(type as ts.TypeReference) : [];
    // The list can end with the type of `this`, which is no argument.
    const count = (type as ts.TypeReference).target?.typeParameters?.length ?? 0;
    return [types.slice(0, count).map((type, index) => ({ name: `<${index}>`, type }))];
  }

  const members = memberSteps(checker, type);
  const values = type.getStringIndexType();
  if (values) members.push({ name: '[]', type: values });
  const signatures = [
    ...type.getCallSignatures().map((signature) => signatureSteps(checker, signature, '')),
    ...type.getConstructSignatures().map((signature) => signatureSteps(checker, signature, 'new')),
  ];
  return signatures.length ? signatures.map((steps) => [...members, ...steps]) : [members];
}

/** The types that a module or namespace exports, those in its namespaces included. */
function typeSteps(checker: ts.TypeChecker, module: ts.Symbol, prefix: string): Step[] {
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const name = prefix + exported.name;
    const steps =
      symbol.flags & ts.SymbolFlags.Module ? typeSteps(checker, symbol, `${name}.`) : [];
    // An import that does not resolve gives a symbol with no declaration.
    if (symbol.flags & ts.SymbolFlags.Type && symbol.declarations?.length) {
      steps.push({ name, type: checker.getDeclaredTypeOfSymbol(symbol) });
    }
    return steps;
  });
}

function exportSteps(checker: ts.TypeChecker, module: ts.Symbol): Step[] {
  const values = checker.getPropertiesOfType(checker.getTypeOfSymbol(module)).map((value) => ({
    name: ` value ${value.name}`,
    type: checker.getTypeOfSymbol(value),
  }));
  return [...typeSteps(checker, module, ' type '), ...values];
}

/** The API of some entries, given the path of each one's declaration file. */
export function readApi(files: Record<string, string>): Api {
  const program = ts.createProgram(Object.values(files), {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const shapes: Shape[] = [];
  const typeIds = new Map<ts.Type, number>();
  const indexes = new Map<string, number>();

  function indexOf(types: ts.Type[]): number {
    for (const type of types) if (!typeIds.has(type)) typeIds.set(type, typeIds.size);
    const key = [...new Set(types.map((type) => typeIds.get(type)))].sort().join();
    if (!indexes.has(key)) {
      // Set before the shape is filled, since a type can lead back to itself.
      indexes.set(key, shapes.length);
      addShape([...new Set(types)].flatMap((type) => alternatives(checker, type)));
    }
    return indexes.get(key)!;
  }

  function addShape(choices: Step[][]): number {
    const shape: Shape = {};
    const index = shapes.push(shape) - 1;
    const all = choices.flat();
    for (const name of [...new Set(all.map((step) => step.name))].sort()) {
      const steps = all.filter((step) => step.name === name);
      const rivals = choices.filter((choice) =>
        choice.some((s) => kindOf(s.name) === kindOf(name)),
      );
      // A mark counts only if no alternative of its kind avoids it: `string | Options` still
      // requires the fields of Options.
      const marks = (steps[0].marks ?? []).filter(
        (mark) => steps.length === rivals.length && steps.every((s) => s.marks?.includes(mark)),
      );
      shape[name] = [indexOf(steps.flatMap(({ type }) => type ?? [])), ...marks];
    }
    return index;
  }

  const entries: Api['entries'] = {};
  for (const [name, path] of Object.entries(files)) {
    const file = program.getSourceFile(path);
    if (!file) throw new Error(`${path} is missing. Run: pnpm build`);
    const module = checker.getSymbolAtLocation(file);
    entries[name] = addShape(module ? [exportSteps(checker, module)] : []);
  }
  return compact({ entries, shapes });
}
