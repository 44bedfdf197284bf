import { writesOf } from '@ydocs/core/internal';
import type { Notice, Problem } from '../events.js';
import { textOf } from '../facts.js';
import { nameOf } from '../folder.js';
import { jsonFrame } from '../sync/frames.js';
import type { Peer } from '../sync/peer.js';
import type { Context } from './context.js';

const SOURCES = ['store', 'file', 'sidecar'] as const;

/** Clients that reconnect after a restart do not all arrive at once. */
const REPEAT_FOR = 5000;
const TO_RECOGNISE = 1000;

/** Tells a room's clients of conflicts and problems, also those that come later. */
export class Notices {
  readonly #problems = new Map<string, Problem | undefined>();
  /** A conflict that happened with nobody there. */
  #untold?: { notice: Notice; until?: number };

  constructor(
    private readonly context: Context,
    private readonly emit: (notice: Notice) => void,
  ) {}

  /** The gravest. */
  get problem(): Problem | undefined {
    return SOURCES.map((source) => this.#problems.get(source)).find(Boolean);
  }

  async load(): Promise<void> {
    const { folder, key } = this.context;
    const fact = textOf(await folder.store.getFact(nameOf(key), 'conflict'));
    if (fact) this.#untold = { notice: JSON.parse(fact) as Notice };
  }

  report(source: (typeof SOURCES)[number], problem: Problem | undefined): void {
    if (!problem && !this.#problems.get(source)) return;
    const before = this.problem;
    this.#problems.set(source, problem);
    const now = this.problem;
    if (now?.code !== before?.code || now?.message !== before?.message)
      this.#tell({ type: 'problem', problem: now ?? null });
  }

  conflict(versions: { ours?: number; theirs: number }): void {
    const { channel } = this.context;
    const notice: Notice = { type: 'conflict', ...versions };
    channel.gate.after(() => {
      const isHeard = this.#tell(notice);
      if (isHeard) return;
      this.#untold = { notice };
      channel.gate.add({ facts: { conflict: JSON.stringify(notice) } });
    });
  }

  greet(peer: Peer): void {
    const { problem } = this;
    if (problem) peer.send(jsonFrame({ type: 'problem', problem }));
    const untold = this.#untold;
    if (!untold || Date.now() > (untold.until ?? Infinity)) return;
    const send = (): void => peer.send(this.#frameFor(peer, untold.notice));
    // JupyterLab gives a session id, and shows what it is only after its first sync.
    if (peer.sessionId === undefined) send();
    else setTimeout(send, TO_RECOGNISE).unref();
    if (!untold.until) this.context.channel.gate.add({ facts: { conflict: null } });
    untold.until ??= Date.now() + REPEAT_FOR;
  }

  /** On `conflict`, JupyterLab says that the user's edits were not saved. Here they have been kept. */
  #frameFor(peer: Peer, notice: Notice): Uint8Array {
    const isMisread = notice.type === 'conflict' && this.#isJupyterLab(peer);
    return jsonFrame(isMisread ? { ...notice, type: 'file-conflict' } : notice);
  }

  /** Each of its pages writes `document_id` to the state. */
  #isJupyterLab(peer: Peer): boolean {
    const { document, channel } = this.context;
    const writes = writesOf(document.ystate, 'document_id');
    const clients = channel.presence.clientsOf(peer);
    return writes.some(({ client }) => clients.includes(client));
  }

  /** Returns whether any client has heard it. */
  #tell(notice: Notice): boolean {
    const count = this.context.channel.broadcast((peer) => this.#frameFor(peer, notice));
    this.emit(notice);
    return count > 0;
  }
}
