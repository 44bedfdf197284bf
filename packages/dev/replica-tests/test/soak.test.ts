import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { YNotebook } from '@ydocs/notebook';
import { Random, send } from '@ydocs/test-helpers';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import { serve } from '../../../cli/test/served.js';
import {
  folder,
  ipynb,
  pause,
  sourcesIn,
  sourcesOf,
  TOKEN,
  until,
} from '../../../server/test/setup.js';

// YDOCS_SOAK_SEEDS runs more.
const seeds = Array.from({ length: Number(process.env.YDOCS_SOAK_SEEDS ?? 1) }, (_, i) => i);
const ROUNDS = 3;
const STEPS = 200;

const marksIn = (texts: string[]): string[] => texts.join().match(/[^\0-\xff]/gu) ?? [];

/** A page with a real provider. It keeps its document while the server is away. */
class Page {
  provider?: WebsocketProvider;

  constructor(public model: any) {
    onTestFinished(() => this.close());
  }

  async open(rooms: string, id: string): Promise<void> {
    this.close();
    const options = {
      WebSocketPolyfill: WebSocket as any,
      disableBc: true,
      params: { token: TOKEN },
    };
    this.provider = new WebsocketProvider(rooms, id, this.model.ydoc, options);
    await until(() => expect(this.provider!.synced).toBe(true));
  }

  /** As with y-indexeddb. */
  reload(): void {
    this.close();
    const fresh = new this.model.constructor();
    send(this.model, fresh);
    this.model.dispose();
    this.model = fresh;
  }

  close(): void {
    this.provider?.awareness.destroy();
    this.provider?.destroy();
    this.provider = undefined;
  }
}

test.each(seeds)(
  'every insertion reaches the file once, through moves, reloads and kill -9 (seed %i)',
  async (seed) => {
    const random = new Random(seed);
    const { root, read } = folder({ 'n.ipynb': ipynb() });
    const pages = [new YNotebook(), new YNotebook(), new StockNotebook()].map(
      (model) => new Page(model),
    );
    const [, , stock] = pages;
    const typed: string[] = [];
    /** The stock page's typing that no ydocs replica has held. Nobody could rescue that. */
    const unseen = new Set<string>();
    const look = () => {
      for (const { model } of pages.slice(0, 2))
        for (const mark of marksIn(sourcesOf(model))) unseen.delete(mark);
    };
    for (let round = 0; round <= ROUNDS; round++) {
      const { rooms, roomId, stop } = await serve(root);
      const id = await roomId('n.ipynb');
      for (const page of pages) await page.open(rooms, id);
      if (round === ROUNDS) break;
      const killAt = STEPS - 1 - random.int(40);
      for (let step = 0; step < STEPS; step++) {
        const page = random.pick(pages);
        const { cells } = page.model;
        const index = random.int(cells.length);
        const roll = random.int(40);
        if (step === killAt) {
          await stop('SIGKILL');
        } else if (roll < 32) {
          const mark = String.fromCharCode(0x4e00 + typed.length);
          const at = random.int(cells[index].getSource().length + 1);
          cells[index].updateSource(at, at, mark);
          typed.push(mark);
          if (page === stock) unseen.add(mark);
        } else if (roll < 38) {
          page.model.moveCell(index, random.int(cells.length));
        } else if (step < killAt) {
          page.reload();
          await page.open(rooms, id);
        }
        await pause(random.int(8));
        look();
      }
    }
    await until(() => {
      look();
      const saved = sourcesIn(read('n.ipynb'));
      for (const { model } of pages) expect(sourcesOf(model)).toEqual(saved);
      expect(marksIn(saved).sort()).toEqual(typed.filter((mark) => !unseen.has(mark)));
    });
    expect(
      sourcesOf(stock.model)
        .map((source) => source.replace(/[^a-z]/g, ''))
        .sort(),
    ).toEqual(['alpha', 'beta', 'gamma']);
    expect(unseen.size).toBeLessThan(typed.length / 50);
  },
);
