import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileType } from '@ydocs/file/type';
import { notebookType } from '@ydocs/notebook/type';
import { Registry } from '@ydocs/registry';
import { createServer, type DocumentServer } from '@ydocs/server';
import type { Backend } from '@ydocs/store';
import type { Browser, Page } from 'playwright-core';

const TOKEN = crypto.randomUUID();
const NAMES = ['Author', 'Reviewer'];

/** Our server on a scratch folder, mounted beside an empty page on loopback. */
export class Site {
  readonly root = mkdtempSync(join(tmpdir(), 'ydocs-site-'));
  /** Undefined while it is down. */
  server?: DocumentServer;
  readonly #pages: Page[] = [];
  readonly #faults: string[] = [];
  readonly #http = createHttpServer((request, response) => {
    if (this.server?.handleRequest(request, response)) return;
    response.writeHead(request.url === '/' ? 200 : 404, { 'Content-Type': 'text/html' });
    response.end('<!doctype html><title>Peers</title>');
  }).on('upgrade', (request, socket, head) => {
    if (!this.server?.handleUpgrade(request, socket, head)) socket.destroy();
  });

  private constructor(
    private readonly browser: Browser,
    private readonly code: string[],
  ) {}

  /** Runs a check with one script for each user, and returns its faults. */
  static async run(
    browser: Browser,
    code: string[],
    check: (site: Site) => Promise<void>,
  ): Promise<string[]> {
    const site = new Site(browser, code);
    await once(site.#http.listen(0, '127.0.0.1'), 'listening');
    try {
      await site.start();
      await check(site);
    } catch (error) {
      site.#faults.push(String((error as Error).stack));
    }
    for (const page of site.#pages) await page.close();
    await site.stop().catch((error: unknown) => site.#faults.push(String(error)));
    site.#http.close();
    rmSync(site.root, { recursive: true });
    return site.#faults;
  }

  /** Starts a server that saves only when asked, or as it stops. */
  async start(backend?: Backend): Promise<void> {
    const registry = new Registry([fileType, notebookType]);
    const options = { token: TOKEN, saveInterval: 600_000, pollInterval: 50 };
    this.server = await createServer({ root: this.root, registry, backend, ...options });
  }

  async stop(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    await server?.close();
  }

  read(path: string): string {
    return readFileSync(join(this.root, path), 'utf8');
  }

  write(path: string, text: string): void {
    writeFileSync(join(this.root, path), text);
  }

  /** A new user's page, in which `tab` is opening the file. `prepare` runs before it does. */
  async open(path: string, prepare?: (page: Page) => Promise<unknown>): Promise<Page> {
    const user = this.#pages.length;
    const page = await this.browser.newPage();
    this.#pages.push(page);
    page.on('pageerror', (error) => this.#faults.push(`${NAMES[user]}: ${error.stack}`));
    await page.goto(`http://127.0.0.1:${(this.#http.address() as AddressInfo).port}/`);
    await page.addScriptTag({ content: this.code[user] });
    await prepare?.(page);
    await page.evaluate(
      `void (tab = new checks.Tab(...${JSON.stringify([path, TOKEN, NAMES[user]])}))`,
    );
    return page;
  }
}
