// Usage: write-schemas.ts [--check] [FOLDER]. Writes the JSON Schemas, or fails if they have drifted.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { layoutSchema } from '../src/layout/definition.js';
import { builtInLayouts } from '../src/layouts.js';
import { EXTENSION_CONTEXT } from '../src/annotation-terms.js';
import { catalog } from './catalog.js';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const folder = positionals[0] ?? fileURLToPath(new URL('../../../schemas', import.meta.url));

// Nothing of ours validates a layout, so it needs no precompiled validator.
const families: typeof catalog = { ...catalog, layout: { 1: layoutSchema } };

const wanted = new Map<string, string>();
for (const [family, versions] of Object.entries(families)) {
  for (const [version, schema] of Object.entries(versions)) {
    const { $schema, ...keywords } = z.toJSONSchema(schema, { io: 'input' });
    const json = JSON.stringify({ $schema, title: `${family} ${version}`, ...keywords }, null, 2);
    wanted.set(join(folder, family, `v${version}.schema.json`), `${json}\n`);
  }
}
for (const [name, layout] of Object.entries(builtInLayouts)) {
  wanted.set(join(folder, 'layout', `${name}.json`), `${JSON.stringify(layout, null, 2)}\n`);
}
wanted.set(
  join(folder, 'annotation', 'v1.context.jsonld'),
  `${JSON.stringify({ '@context': EXTENSION_CONTEXT }, null, 2)}\n`,
);

const present = existsSync(folder)
  ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
  : [];
const stale = present
  .map((name) => join(folder, name))
  .filter((file) => /\.json(ld)?$/.test(file) && !wanted.has(file));
const outdated = [...wanted].filter(
  ([file, text]) => !existsSync(file) || readFileSync(file, 'utf8') !== text,
);

if (values.check) {
  const faults = [
    ...stale.map((file) => `${file} has no zod definition`),
    ...outdated.map(([file]) => `${file} is missing or differs from its zod definition`),
  ];
  if (faults.length > 0) {
    process.stderr.write(`${faults.join('\n')}\nRun \`pnpm schemas\` and commit the result.\n`);
    process.exitCode = 1;
  }
} else {
  for (const file of stale) rmSync(file);
  for (const [file, text] of outdated) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
