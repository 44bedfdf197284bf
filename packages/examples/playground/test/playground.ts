import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';

/** Runs the real command until `stop`. */
export async function startPlayground(...args: string[]) {
  const command = ['--import', 'tsx', 'packages/examples/playground/src/main.ts', ...args];
  const child = spawn(process.execPath, command, {
    cwd: fileURLToPath(new URL('../../../..', import.meta.url)),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const stop = () => (child.kill(), exited);
  let printed = '';
  for await (const line of createInterface(child.stdout)) {
    printed += `${line}\n`;
    if (line.includes('http://')) return { link: line.trim(), printed, stop };
  }
  throw new Error(`The playground ended without a link:\n${printed}`);
}

interface Visit {
  file: string;
  name: string;
  faults: string[];
  bypassCSP?: boolean;
}

/** Opens a file in a browser context of its own. Errors, alerts and CSP violations go to `faults`. */
export async function visit(
  browser: Browser,
  link: string,
  { file, name, faults, bypassCSP }: Visit,
): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1200, height: 720 }, bypassCSP });
  context.setDefaultTimeout(60_000);
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`),
    ),
  );
  const page = await context.newPage();
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on(
    'dialog',
    (dialog) => (faults.push(`A script opened a ${dialog.type()}`), dialog.accept()),
  );
  await page.goto(`${link}&file=${encodeURIComponent(file)}`);
  const input = page.getByLabel('Your name');
  await input.or(page.locator('#notice-error')).waitFor();
  if (await input.count()) await input.fill(name);
  return page;
}
