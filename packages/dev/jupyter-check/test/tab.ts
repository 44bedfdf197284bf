import type { Browser, Page, WebSocketRoute } from 'playwright-core';
import type { Jupyter } from './server.js';

export type Models = 'ydocs' | 'stock';

/** Runs in the page, and makes its configuration that of a server without our extension. */
function hideExtension(): void {
  const find = document.getElementById.bind(document);
  document.getElementById = (id) => {
    const element = find(id);
    if (id !== 'jupyter-config-data') return element;
    const config = JSON.parse(element.textContent);
    config.federated_extensions = config.federated_extensions.filter(
      ({ name }) => name !== '@ydocs/jupyterlab',
    );
    config.disabledExtensions = config.disabledExtensions.filter(
      (name) => !/:y(file|notebook)$/.test(name),
    );
    element.textContent = JSON.stringify(config);
    return element;
  };
}

/** One person's JupyterLab, in a browser context of its own. */
export class Tab {
  readonly errors: string[] = [];
  /** While the network is held: the messages to the server, and those from it. */
  #held?: [(() => void)[], (() => void)[]];

  private constructor(readonly page: Page) {}

  static async start(browser: Browser, jupyter: Jupyter, models: Models): Promise<Tab> {
    const context = await browser.newContext({ viewport: { width: 1000, height: 640 } });
    const tab = new Tab(await context.newPage());
    const { page } = tab;
    page.on('pageerror', (error) => tab.errors.push(String(error.stack)));
    // Lumino logs what a signal's listener throws.
    page.on('console', (message) => {
      if (message.type() === 'error' && /^\w*Error/.test(message.text()))
        tab.errors.push(message.text());
    });
    await page.routeWebSocket(/collaboration\/room\/\w+:\w+:/, (socket) => tab.#relay(socket));
    if (models === 'stock') await page.addInitScript(hideExtension);
    await page.goto(`${jupyter.url}/lab/workspaces/w${crypto.randomUUID()}?token=${jupyter.token}`);
    await tab.#ready();
    return tab;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.#ready();
  }

  /** Opens a file as the only document. */
  async open(path: string, hasKernel = false): Promise<void> {
    await this.page.evaluate(
      async ([path, shouldStart]) => {
        const { shell, commands } = (window as any).jupyterapp;
        for (const widget of [...shell.widgets('main')]) if (widget.context) widget.dispose();
        shell.collapseLeft();
        const kernelPreference = { shouldStart, canStart: shouldStart };
        const panel = await commands.execute('docmanager:open', { path, kernelPreference });
        await panel.revealed;
        if (shouldStart) await panel.sessionContext.ready;
        shell.activateById(panel.id);
      },
      [path, hasKernel],
    );
  }

  /** Evaluates with `panel`, the open document's widget, and `commands` in scope. */
  run<T = any>(body: string): Promise<T> {
    const scope =
      "const { commands, shell } = jupyterapp, panel = [...shell.widgets('main')].find((w) => w.context)";
    return this.page.evaluate(`(async () => { ${scope}; ${body} })()`);
  }

  async command(name: string, cell: number): Promise<void> {
    await this.run(
      `panel.content.activeCellIndex = ${cell}; await commands.execute('notebook:${name}')`,
    );
  }

  /** Puts the cursor in a cell, after the first occurrence of some text. */
  async click(cell: number, after: string): Promise<void> {
    await this.run(`const notebook = panel.content, cell = notebook.widgets[${cell}];
      notebook.activeCellIndex = ${cell};
      await cell.ready;
      notebook.mode = 'edit';
      const text = ${JSON.stringify(after)};
      cell.editor.focus();
      cell.editor.setCursorPosition(cell.editor.getPositionAt(cell.model.sharedModel.getSource().indexOf(text) + text.length))`);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** What the editors on the screen hold. */
  texts(): Promise<string[]> {
    return this.run(
      `return (panel?.content.widgets ?? [panel?.content]).map((widget) => widget?.editor?.editor?.state.doc.toString())`,
    );
  }

  outputs(): Promise<string[]> {
    return this.page.locator('.jp-OutputArea-output').allTextContents();
  }

  /** Whether the open document has one of our models. */
  isYdocs(): Promise<boolean> {
    return this.run("return 'isForeignUpdate' in panel.context.model.sharedModel");
  }

  /** Holds back the document's messages in both directions, as a slow network does. */
  hold(): void {
    this.#held = [[], []];
  }

  release(): void {
    const held = this.#held!.flat();
    this.#held = undefined;
    for (const deliver of held) deliver();
  }

  #relay(socket: WebSocketRoute): void {
    const ends = [socket, socket.connectToServer()];
    ends.forEach((end, i) =>
      end.onMessage((message) => {
        const deliver = () => ends[1 - i].send(message);
        if (this.#held) this.#held[i].push(deliver);
        else deliver();
      }),
    );
  }

  async #ready(): Promise<void> {
    await this.page.waitForFunction('!!window.jupyterapp', null, { timeout: 120_000 });
    await this.page.evaluate('jupyterapp.restored.then(() => {})');
    await this.page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  }
}
