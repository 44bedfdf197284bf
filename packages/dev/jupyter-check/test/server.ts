import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { python } from './python.js';

/** JupyterLab with jupyter-collaboration, on loopback, with all its files in a scratch folder. */
export class Jupyter {
  readonly token = crypto.randomUUID();
  readonly home = mkdtempSync(join(tmpdir(), 'ydocs-jupyter-'));
  readonly root = join(this.home, 'files');
  url = '';
  log = '';
  #child?: ChildProcess;

  constructor() {
    mkdirSync(this.root);
    // Or it asks in a notification whether to fetch news.
    const settings = join(this.home, 'lab/user-settings/@jupyterlab/apputils-extension');
    mkdirSync(settings, { recursive: true });
    writeFileSync(join(settings, 'notification.jupyterlab-settings'), '{ "fetchNews": "false" }');
  }

  async start(): Promise<void> {
    const options = {
      'ServerApp.ip': '127.0.0.1',
      'ServerApp.port': 0,
      'ServerApp.root_dir': this.root,
      'ServerApp.allow_root': true,
      'IdentityProvider.token': this.token,
      'LabApp.expose_app_in_browser': true,
      // It would look for news and for extensions on the web.
      'LabApp.news_url': 'None',
      'LabApp.check_for_updates_class': 'jupyterlab.NeverCheckForUpdate',
      'LabApp.extension_manager': 'readonly',
    };
    const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
    const folders = ['JUPYTER_CONFIG_DIR', 'JUPYTER_DATA_DIR', 'JUPYTER_RUNTIME_DIR', 'IPYTHONDIR'];
    const env = { ...process.env, ...Object.fromEntries(folders.map((name) => [name, this.home])) };
    this.log = '';
    this.#child = spawn(python, ['-m', 'jupyterlab', '--no-browser', ...flags], {
      cwd: this.home,
      env,
    });
    for (const stream of [this.#child.stdout!, this.#child.stderr!])
      stream.on('data', (data) => (this.log += data));
    const address = /http:\/\/127\.0\.0\.1:[1-9]\d*/;
    await vi.waitFor(() => expect(this.log).toMatch(address), 120_000);
    [this.url] = address.exec(this.log)!;
    await vi.waitFor(() => this.request('api/status'), 60_000);
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (!child || child.exitCode !== null) return;
    child.kill();
    const timer = setTimeout(() => child.kill('SIGKILL'), 20_000);
    await once(child, 'exit');
    clearTimeout(timer);
  }

  async dispose(): Promise<void> {
    await this.stop();
    rmSync(this.home, { recursive: true });
  }

  async request(path: string, method = 'GET', body?: object): Promise<any> {
    const headers = { Authorization: `token ${this.token}` };
    const response = await fetch(`${this.url}/${path}`, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status}`);
    return response.json();
  }

  read(path: string): string {
    return readFileSync(join(this.root, path), 'utf8');
  }

  write(path: string, content: string | object): void {
    writeFileSync(
      join(this.root, path),
      typeof content === 'string' ? content : JSON.stringify(content),
    );
  }
}
