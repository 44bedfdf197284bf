import { send, type Random } from '@ydocs/test-helpers';
import * as Y from 'yjs';

export function apply(doc: Y.Doc, update: Uint8Array, from: Y.Doc): void {
  try {
    Y.applyUpdate(doc, update, from);
  } catch (error) {
    // Stock's observer throws when a write to a cell's key loses to a concurrent one. Yjs has
    // applied the update by then.
    if (!/^.*oldValue.*\n.*@jupyter\/ydoc/.test((error as Error).stack!)) throw error;
  }
}

/** Delivers updates late, twice and out of order, between docs or through a bare relay. */
export class Network {
  private queue: { from: Y.Doc; to: Y.Doc; update: Uint8Array }[] = [];
  private readonly offline = new Set<Y.Doc>();
  private readonly nodes: Y.Doc[];

  constructor(
    private readonly docs: Y.Doc[],
    private readonly random: Random,
    readonly shape: 'mesh' | 'gossip' | 'relay' | 'relay without gc',
  ) {
    this.nodes = shape.startsWith('relay') ? [...docs, new Y.Doc({ gc: shape === 'relay' })] : docs;
    for (const node of this.nodes) send(docs[0], node);
    for (const from of this.nodes) {
      from.on('update', (update: Uint8Array, origin: unknown) => {
        if (origin instanceof Y.Doc && shape === 'mesh') return;
        for (const to of this.peersOf(from))
          if (to !== origin) this.queue.push({ from, to, update });
      });
    }
  }

  step(): void {
    const { random } = this;
    const doc = random.pick(this.docs);
    const roll = random.int(12);
    if (roll === 0) {
      if (!this.offline.delete(doc)) this.offline.add(doc);
    } else if (roll === 1) {
      // A reconnection, which sends all that is missing in one update.
      const peer = random.pick(this.peersOf(doc));
      const [from, to] = random.oneIn(2) ? [doc, peer] : [peer, doc];
      apply(to, Y.encodeStateAsUpdate(from, Y.encodeStateVector(to)), from);
    } else {
      for (let n = random.int(4 * this.nodes.length); n > 0; n--) this.deliver(true);
    }
  }

  /** Heals partitions and delivers everything. Throws if the replicas never go quiet. */
  drain(): void {
    this.offline.clear();
    for (let n = 0; this.queue.length; n++) {
      if (n > 20_000) throw new Error('Repairs do not stop');
      this.deliver(false);
      // Rarely, Yjs holds back reordered items although all that they wait for has come. A
      // provider's next sync frees them.
      const stuck = !this.queue.length && this.nodes.find((doc) => doc.store.pendingStructs);
      if (stuck)
        for (const peer of this.peersOf(stuck)) apply(stuck, Y.encodeStateAsUpdate(peer), peer);
    }
  }

  private peersOf(doc: Y.Doc): Y.Doc[] {
    const relay = this.nodes[this.docs.length];
    return relay && doc !== relay ? [relay] : this.docs.filter((other) => other !== doc);
  }

  private deliver(mayRepeat: boolean): void {
    let index = this.random.int(this.queue.length);
    // Whoever passes on a moved cell's tombstones must not let them overtake the move.
    const { from, to } = this.queue[index] ?? {};
    if (from && (!from.gc || this.shape === 'gossip'))
      index = this.queue.findIndex((other) => other.from === from && other.to === to);
    const message = this.queue[index];
    if (!message || this.offline.has(message.from) || this.offline.has(message.to)) return;
    if (!mayRepeat || !this.random.oneIn(10)) this.queue.splice(index, 1);
    apply(message.to, message.update, message.from);
  }
}
