import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

function findChromium(): string {
  const found =
    process.env.CHROMIUM ??
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((dir) => ['chromium', 'chromium-browser'].map((name) => join(dir, name)))
      .find((path) => existsSync(path));
  if (found) return found;
  throw new Error('No chromium on PATH. Install it, or set CHROMIUM to the path of the program.');
}

/** Starts the machine's Chromium, headless and with a new profile. The caller closes it. */
export async function launchChromium(): Promise<Browser> {
  // Loaded late, so that tests without a browser do not pay for it.
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
