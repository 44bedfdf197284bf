import { YNotebook as StockNotebook } from '@jupyter/ydoc';
import { applySent, readUpdate } from '@ydocs/core/internal';
import { YNotebook } from '@ydocs/notebook';
import type { Random } from '@ydocs/test-helpers';
import * as Y from 'yjs';
import { YNotebook as ReleasedNotebook } from '../../fixtures/released-notebook.js';
import { apply } from '../simulation/network.js';

export const topologies = ['server', 'relay', 'mesh'] as const;
export type Topology = (typeof topologies)[number];

/** A person's page, or the hub. Its model is a notebook or of a defined type, and a bare relay has none. */
export interface Node {
  name: string;
  kind: 'ydocs' | 'stock' | 'released' | 'relay';
  doc: Y.Doc;
  notebook?: any;
}

interface Message {
  update: Uint8Array;
  isWhole?: boolean;
}

/** One direction of a connection. It keeps order, and loses what is under way when it breaks. */
interface Wire {
  from: Node;
  to: Node;
  messages: Message[];
}

export interface Watcher {
  /** A node has applied an update. */
  received(node: Node, update: Uint8Array): void;
}

/** People and their connections: each to a hub, or in a mesh each to all others. */
export class Room {
  readonly people: Node[] = [];
  hub?: Node;
  #wires: Wire[] = [];
  /** The server's updates since its last commit. */
  #commit: Uint8Array[] = [];
  #count = 0;

  constructor(
    readonly topology: Topology,
    private readonly random: Random,
    private readonly watcher: Watcher,
    first: Uint8Array,
    private readonly create: (ydoc: Y.Doc) => unknown = (ydoc) => new YNotebook({ ydoc }),
  ) {
    if (topology !== 'mesh')
      this.hub = this.#start(topology === 'server' ? 'ydocs' : 'relay', first);
  }

  get nodes(): Node[] {
    return this.hub ? [this.hub, ...this.people] : this.people;
  }

  join(kind: Node['kind'], state: Uint8Array): Node {
    const node = this.#start(kind, state);
    this.people.push(node);
    return node;
  }

  /** Opens a page, or the server, anew from its encoded state. It has no connections then. */
  reload(node: Node): void {
    this.disconnect(node);
    const state = Y.encodeStateAsUpdate(node.doc);
    node.notebook?.dispose();
    this.#start(node.kind, state, node);
  }

  /** Sends all that a person has, takes nothing more, and closes the page. */
  leave(node: Node): void {
    this.disconnect(node);
    for (const peer of this.#peersOf(node)) {
      this.#receive(peer, [this.#answer(node, peer)], node);
    }
    this.people.splice(this.people.indexOf(node), 1);
    node.notebook.dispose();
  }

  dispose(): void {
    for (const node of this.nodes) node.notebook?.dispose();
  }

  disconnect(node: Node): void {
    this.#wires = this.#wires.filter(({ from, to }) => from !== node && to !== node);
  }

  connect(node: Node): void {
    for (const peer of this.#peersOf(node)) {
      if (this.#wires.some(({ from, to }) => from === node && to === peer)) continue;
      const mine = this.#answer(node, peer);
      // Our server answers only once it has applied the client's answer.
      if (this.topology === 'server') this.#receive(peer, [mine], node);
      this.#wires.push(
        { from: node, to: peer, messages: this.topology === 'server' ? [] : [mine] },
        { from: peer, to: node, messages: [this.#answer(peer, node)] },
      );
    }
  }

  /** Delivers the next message of some wire. Returns false if there is none. */
  deliver(): boolean {
    const wire = this.random.pick(this.#wires.filter(({ messages }) => messages.length));
    if (wire) this.#receive(wire.to, wire.messages.splice(0, 1), wire.from);
    return !!wire;
  }

  /** Connects everybody and delivers everything. Throws if the replicas never go quiet. */
  drain(): void {
    for (const node of this.people) this.connect(node);
    for (let n = 0; this.deliver(); n++) if (n > 1000) throw new Error('Repairs do not stop');
    // Yjs holds back what builds on a message that was lost, until the provider's next sync.
    const stuck = this.people.find(({ doc }) => doc.store.pendingStructs ?? doc.store.pendingDs);
    if (!stuck || this.#count++ > 100) return;
    this.disconnect(stuck);
    this.drain();
  }

  #peersOf(node: Node): Node[] {
    return this.hub && node !== this.hub
      ? [this.hub]
      : this.people.filter((other) => other !== node);
  }

  #answer(from: Node, to: Node): Message {
    return { update: Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)), isWhole: true };
  }

  #receive(node: Node, [{ update, isWhole = false }]: Message[], from: Node): void {
    const { doc } = node;
    if (node === this.hub && node.notebook) {
      const applyIt = () => Y.applyUpdate(doc, update);
      Y.transact(
        doc,
        (transaction) => applySent(transaction, readUpdate(update), isWhole, applyIt),
        from.doc,
        false,
      );
      this.#release();
    } else {
      apply(doc, update, from.doc);
    }
    this.watcher.received(node, update);
  }

  #release(): void {
    const updates = this.#commit.splice(0);
    if (updates.length) this.#send(this.hub!, Y.mergeUpdates(updates));
  }

  #send(node: Node, update: Uint8Array): void {
    for (const { from, messages } of this.#wires) if (from === node) messages.push({ update });
  }

  #start(
    kind: Node['kind'],
    state: Uint8Array,
    node = { name: `${kind} ${this.#count++}`, kind } as Node,
  ): Node {
    const Model = { stock: StockNotebook, released: ReleasedNotebook }[kind];
    node.notebook = Model && new Model();
    const doc: Y.Doc = node.notebook?.ydoc ?? new Y.Doc();
    doc.clientID = 1 + this.random.int(2 ** 31);
    node.doc = doc;
    // Some pages make the model before the stored state arrives, and some after.
    if (kind === 'ydocs' && this.random.oneIn(2)) node.notebook = this.create(doc);
    Y.applyUpdate(doc, state);
    if (kind === 'ydocs') node.notebook ??= this.create(doc);
    doc.on('update', (update: Uint8Array, origin: unknown) => {
      if (node === this.hub && node.notebook) this.#commit.push(update);
      else if (node === this.hub || !(origin instanceof Y.Doc)) this.#send(node, update);
    });
    return node;
  }
}
