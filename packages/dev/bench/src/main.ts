// Runs the named suites, or all. Each gets the built packages, as users do.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const suites = readdirSync(new URL('suites', import.meta.url))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.slice(0, -3));
const wanted = process.argv.slice(2);
const unknown = wanted.filter((name) => !suites.includes(name));
if (unknown.length) {
  console.error(`No suite named ${unknown.join(', ')}. The suites are ${suites.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const name of wanted.length ? wanted : suites) {
  console.log(`\n## ${name}\n`);
  const suite = (await import(`./suites/${name}.js`)) as { default: () => Promise<void> };
  await suite.default();
}
