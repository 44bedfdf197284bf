// Precompiles the catalog into src/generated/: plain ES modules that import nothing at run time.
import { mkdirSync, writeFileSync } from 'node:fs';
import { _, Ajv2020, type CodeKeywordDefinition } from 'ajv/dist/2020.js';
import standalone from 'ajv/dist/standalone/index.js';
import { z } from 'zod';
import { ajvOptions, amendCode } from '../src/ajv-setup.js';
import { focusUnions } from '../src/unions.js';
import { catalog } from './catalog.js';

const CODE_POINTS = '(text) => { let n = 0; for (const _ of text) n++; return n; }';

// ajv's own check takes quadratic time on long strings, which V8 hashes by length alone.
const uniqueStrings: CodeKeywordDefinition = {
  keyword: 'uniqueItems',
  type: 'array',
  error: { message: 'must not repeat an item' },
  code(context): void {
    if (context.parentSchema.items?.type !== 'string')
      throw new Error('uniqueItems needs string items');
    const sorted = _`${context.data}.filter((item) => typeof item === "string").sort()`;
    if (context.schema) context.fail(_`${sorted}.some((item, at, all) => item === all[at + 1])`);
  },
};

function compile(versions: Record<string, z.ZodType>): string {
  // As one document, the versions share the code of their common parts.
  const family = z.toJSONSchema(z.object(versions), { reused: 'ref', io: 'input' });
  const ajv = new Ajv2020({
    ...ajvOptions,
    inlineRefs: false,
    validateSchema: false,
    code: { source: true, esm: true },
  });
  ajv.removeKeyword('uniqueItems').addKeyword(uniqueStrings);
  ajv.addSchema(focusUnions({ ...family }), 'family');
  const names = Object.keys(versions).map((version) => [
    `v${version.replace(/\W/g, '_')}`,
    `family#/properties/${version}`,
  ]);
  const code = amendCode(standalone.default(ajv, Object.fromEntries(names)))
    .replaceAll('require("ajv/dist/runtime/ucs2length").default', CODE_POINTS)
    .replace(/export const (\w+) =/g, 'export const $1: Check =');
  const helper = /require\([^)]*\)/.exec(code);
  if (helper) throw new Error(`A schema needs ${helper[0]}: give generate.ts a replacement for it`);
  return `// @ts-nocheck\n// Written by scripts/generate.ts.\nimport type { Check } from '../ajv-issues.js';\n${code}\n`;
}

const folder = new URL('../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [family, versions] of Object.entries(catalog)) {
  writeFileSync(new URL(`${family}.ts`, folder), compile(versions));
}
