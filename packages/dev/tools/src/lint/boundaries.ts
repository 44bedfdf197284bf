import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';
import type { Rule } from 'eslint';
import { allPackages, root } from '../workspace.js';
import { layers, type Layer } from './layers.js';

const manifests = new Map(allPackages().map(({ id, manifest }) => [id, manifest]));

function layerOf(id: string): Layer {
  const dependencies = Object.keys(manifests.get(id)?.dependencies ?? {});
  return layers[id] ?? { uses: dependencies.map((name) => name.replace('@ydocs/', '')) };
}

/** Why `file`, a path under the src of package `id`, may not make an import; nothing if it may. */
function objection(id: string, file: string, specifier: string, typeOnly: boolean): string | null {
  const layer = layerOf(id);
  const inEntry = (path: string): boolean => path.split(/[/.]/)[0] === layer.entry?.name;
  const extra = inEntry(file) ? layer.entry : undefined;
  const node = layer.node || extra?.node;

  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    if (target.startsWith('../')) return 'it is outside src; import a package by its name';
    return inEntry(target) && !extra ? `it belongs to the ./${layer.entry?.name} entry` : null;
  }
  if (specifier.startsWith('node:') || isBuiltin(specifier)) {
    return node ? null : 'this code runs in a browser';
  }
  const [scope, other, subpath] = specifier.split('/');
  if (layer.yjs === false && /^(yjs|y-.*|lib0)$/.test(scope)) return 'it works without Yjs';
  if (scope === 'ydocs') return 'the root package is built from this one';
  if (scope !== '@ydocs') return null;

  if (other === id) return 'a package imports its own files by relative path';
  if (manifests.get(other)?.private) return 'that package is not published';
  const entry = layers[other]?.entry;
  if (entry?.node && entry.name === subpath && !node) return 'this code runs in a browser';
  if (other === 'base') return null;
  if (layer.uses === 'all' || [...layer.uses, ...(extra?.uses ?? [])].includes(other)) return null;
  if (layer.types?.includes(other)) return typeOnly ? null : 'only `import type` is allowed';
  return 'see packages/dev/tools/src/lint/layers.ts';
}

interface ImportNode {
  type: string;
  source?: { type: string; value?: unknown } | null;
  importKind?: string;
  exportKind?: string;
}

/** Holds a published package's source to its row in `layers`. */
export const boundaries: Rule.RuleModule = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { forbidden: '@ydocs/{{id}} may not import {{specifier}} here: {{reason}}.' },
  },
  create(context): Rule.RuleListener {
    const path = relative(root, context.filename).replaceAll(sep, '/');
    const [, id, file] = /^packages\/([^/]+)\/src\/(.+)/.exec(path) ?? [];
    if (!id) return {};
    const check = (node: Rule.Node): void => {
      const { type, source, importKind, exportKind } = node as ImportNode;
      const specifier = source?.value;
      if (typeof specifier !== 'string') return;
      // `import { type X }` does not count: it still loads the module.
      const typeOnly = type === 'TSImportType' || (importKind ?? exportKind) === 'type';
      const reason = objection(id, file, specifier, typeOnly);
      if (reason) context.report({ node, messageId: 'forbidden', data: { id, specifier, reason } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
