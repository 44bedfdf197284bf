import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';

const projects = readdirSync('packages')
  .map((name) => `packages/${name}`)
  .filter((dir) => existsSync(`${dir}/tsconfig.json`));
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-b', ...projects], {
  stdio: 'inherit',
});
