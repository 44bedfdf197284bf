// Holds this server's leases. The database decides who has a key; this only counts who here needs it.
//
// All of a server's leases share one expiry, so one small write renews them however many rooms are open.
// A lease that has run out still works until another server takes it, which gives the key a new epoch:
//
//     A    claim, epoch 7   renew   renew   | paused ............ |   commit with 7: refused, A drops the room
//     B                                        A has run out -> claim, epoch 8 -> adopt
//
// Invariants:
//   - Safety rests on epochs alone. Clocks decide only when a takeover may happen.
//   - A key that is lost stays lost here until all who had it have let go, and only then can it be claimed
//     again. So nothing of a dropped room can write under a later epoch.
//   - After a takeover, `prepare` has finished before anybody gets the claim.
//   - Just after this server has been without the database it takes over nothing, since the others have
//     probably been without it too, and are about to renew.
import { describeError } from '@ydocs/base/internal';
import { ServerError } from '../error.js';
import type { Log } from '../events.js';
import { fileIdIn } from '../names.js';
import { Turns } from '../turns.js';
import type { Fence, Lease, Leases, Member } from './database.js';

/** Renewals in one lease's time. */
const BEATS = 6;
/** More milliseconds than any outage, as a grace that takes over only from a server that has left. */
const FOREVER = 1e12;

/** The keys of forks and of rooms without a file begin with their kind and a colon. */
export const isFileKey = (key: string): boolean => !key.includes(':');

/** Another server has the room. */
export class Elsewhere extends ServerError {
  /** Private, since it holds that server's secret. */
  readonly #owner: Member;

  constructor(owner: Member) {
    super('locked', `The server at ${owner.host} has this room`);
    this.#owner = owner;
  }

  get owner(): Member {
    return this.#owner;
  }
}

/** One user's share in a lease. */
export interface Claim {
  /** Absent on a server that is alone. */
  readonly lease?: Lease;
  /** Called once, if another server takes the key before `release`. */
  onLost?: () => void;
  readonly isLost: boolean;
  /** Asks the database whether the lease is still this server's. */
  check(): Promise<boolean>;
  /** Another share. */
  share(): Claim;
  release(): void;
}

/** That of a server that is alone. */
export const SOLE: Claim = {
  isLost: false,
  check: async () => true,
  share: () => ({ ...SOLE }),
  release() {},
};

export interface TakeoverHooks {
  /** Makes sure that the former holder can do no more harm. */
  prepare(key: string): Promise<void>;
  /** Finishes what it has left undone, and releases the claim. Never rejects. */
  adopt(key: string, claim: Claim): Promise<void>;
  /** Hears after each renewal which servers are live. */
  live(ids: string[]): void;
}

interface Holding {
  lease: Lease;
  claims: Set<Claim>;
  isLost: boolean;
  /** After a takeover, the work that the former holder has left. */
  adoption?: Promise<void>;
}

export class Leaseholder implements Fence {
  /** Whether the last renewal has failed. */
  isAway = false;
  readonly #held = new Map<string, Holding>();
  /** The claims and releases of each key. */
  readonly #turns = new Turns();
  /** Keys whose claim has failed halfway. The database may count them as ours, so that nobody else adopts them. */
  readonly #doubtful = new Set<string>();
  #losses?: string;
  /** When the last renewal succeeded, and the last that followed a gap, by `performance.now`. */
  #renewed?: number;
  #returned = -Infinity;
  #timer?: NodeJS.Timeout;
  #beating?: Promise<void>;
  #adopting?: Promise<void>;
  #isLeaving = false;

  constructor(
    readonly leases: Leases,
    private readonly self: Member,
    private readonly duration: number,
    private readonly hooks: TakeoverHooks,
    private readonly log: Log,
  ) {}

  async start(): Promise<void> {
    await this.#renew();
    this.#timer = setInterval(() => {
      this.#beating ??= this.#beat().finally(() => {
        this.#beating = undefined;
      });
    }, this.duration / BEATS).unref();
  }

  /** Rejects with `Elsewhere` if another server has the key. */
  async claim(key: string, note?: string): Promise<Claim> {
    const holding = this.#held.get(key);
    if (holding && !holding.isLost) return this.#share(holding);
    return this.#turns.take(key, () => this.#claim(key, note));
  }

  leaseFor(name: string): Lease | undefined {
    const holding = this.#held.get(fileIdIn(name));
    return holding?.isLost === false ? holding.lease : undefined;
  }

  taken({ key, epoch }: Lease): void {
    const holding = this.#held.get(key);
    if (holding?.lease.epoch !== epoch || holding.isLost) return;
    holding.isLost = true;
    this.log('warn', 'lease-lost', { key });
    for (const claim of [...holding.claims]) claim.onLost?.();
  }

  /** Takes no more keys. */
  stopClaiming(): void {
    this.#isLeaving = true;
  }

  /** Lets the others have at once whatever is still held. */
  async leave(): Promise<void> {
    clearInterval(this.#timer);
    await this.#beating;
    await this.#adopting;
    await this.#turns.settled();
    // It runs out by itself otherwise.
    await this.leases.leave(this.self).catch(() => {});
  }

  get #grace(): number {
    const now = performance.now();
    const isSteady =
      now - this.#returned > this.duration / 2 && now - this.#renewed! < this.duration / 2;
    return isSteady ? 0 : FOREVER;
  }

  async #claim(key: string, note?: string): Promise<Claim> {
    const known = this.#held.get(key);
    if (known && !known.isLost) return this.#share(known);
    if (known) throw new ServerError('store-failed', 'The room is passing to another server');
    if (this.#isLeaving) throw new ServerError('closed', 'The server is closed');
    const answer = await this.#take(key, note).catch((cause: unknown) => {
      if (isFileKey(key)) this.#doubtful.add(key);
      throw new ServerError('store-failed', describeError(cause), { cause });
    });
    this.#doubtful.delete(key);
    if ('owner' in answer) throw new Elsewhere(answer.owner);
    const holding: Holding = { lease: answer.lease, claims: new Set(), isLost: false };
    this.#held.set(key, holding);
    const claim = this.#share(holding);
    if (answer.isTakeover) holding.adoption = this.hooks.adopt(key, claim.share());
    return claim;
  }

  async #take(key: string, note?: string): ReturnType<Leases['claim']> {
    const answer = await this.leases.claim(this.self, key, this.#grace, note);
    if ('lease' in answer && answer.isTakeover) await this.hooks.prepare(key);
    return answer;
  }

  #share(holding: Holding): Claim {
    const { lease, claims } = holding;
    const claim: Claim = {
      lease,
      get isLost() {
        return holding.isLost;
      },
      check: () => this.#verify([lease]),
      share: () => this.#share(holding),
      release: () => {
        if (!claims.delete(claim) || claims.size) return;
        this.#held.delete(lease.key);
        // If it fails, requests keep coming here, and the next one claims the key again.
        this.#turns.take(lease.key, () => this.leases.release(lease)).catch(() => {});
      },
    };
    claims.add(claim);
    return claim;
  }

  /** Gives whether all of them are still held. */
  async #verify(leases: Lease[]): Promise<boolean> {
    const held = new Set((await this.leases.stillHeld(leases)).map(({ epoch }) => epoch));
    for (const lease of leases) if (!held.has(lease.epoch)) this.taken(lease);
    return held.size === leases.length;
  }

  async #beat(): Promise<void> {
    try {
      await this.#renew();
      if (this.isAway) this.log('warn', 'database-back');
      this.isAway = false;
    } catch (error) {
      if (!this.isAway) this.log('error', 'database-away', { message: describeError(error) });
      this.isAway = true;
    }
  }

  async #renew(): Promise<void> {
    const { live, losses, hasAbandoned } = await this.leases.renew(this.self, this.duration);
    const now = performance.now();
    if (now - (this.#renewed ?? now) > this.duration / 2) this.#returned = now;
    this.#renewed = now;
    if (losses !== this.#losses)
      await this.#verify([...this.#held.values()].map(({ lease }) => lease));
    this.#losses = losses;
    if (!this.#grace) this.hooks.live(live);
    if (!hasAbandoned && !this.#doubtful.size) return;
    this.#adopting ??= this.#adoptAbandoned()
      .catch((error: unknown) =>
        this.log('error', 'takeover-failed', { message: describeError(error) }),
      )
      .finally(() => {
        this.#adopting = undefined;
      });
  }

  /** A few at a time, so that the rooms fit in memory and a server with less to do takes more. */
  async #adoptAbandoned(): Promise<void> {
    while (!this.#isLeaving) {
      const keys = [...this.#doubtful, ...(await this.leases.abandoned(this.#grace))];
      const claims = await Promise.allSettled(keys.map((key) => this.claim(key)));
      await Promise.all(keys.map((key) => this.#held.get(key)?.adoption));
      for (const claim of claims) if (claim.status === 'fulfilled') claim.value.release();
      if (claims.every(({ status }) => status === 'rejected')) return;
    }
  }
}
