// All that a request can ask of a room in memory. Only the room's owner can do it, so each takes and gives
// plain data, and `ask` runs it on whichever server that is.
import { ServerError } from './error.js';
import { nameOf, type RoomKey } from './folder.js';
import type { ThreadChange } from './rooms/authorship.js';
import { readEarlier } from './rooms/earlier.js';
import type { ForkInfo, Forks } from './rooms/forks.js';
import type { Rooms } from './rooms/rooms.js';
import { restore } from './rooms/versions.js';

interface Here {
  rooms: Rooms;
  forks: Forks;
  key: RoomKey;
}

const CALLS = {
  look: ({ rooms, key }: Here): Promise<void> => rooms.use(key, ({ saver }) => saver.look()),

  save: ({ rooms, key }: Here, overwrite?: boolean): Promise<void> =>
    rooms.use(key, ({ saver }) => saver.save(overwrite)),

  restore: (
    { rooms, key }: Here,
    version: number | string,
    author?: string,
    fileId = key.fileId,
  ): Promise<boolean> =>
    rooms.use(key, async (room) => {
      if (fileId === key.fileId) return restore(room, version, author);
      const bytes = await readEarlier(rooms.folder, room.path, key, fileId, version);
      const history = rooms.folder.store.history(nameOf(key));
      return restore(
        room,
        await history.keep({ bytes }, { label: 'An earlier file at this path' }),
        author,
      );
    }),

  threadChanges: ({ rooms, key }: Here): Promise<ThreadChange[]> =>
    rooms.use(key, async ({ authorship, channel }) => {
      const changes = structuredClone(authorship.changes);
      await channel.gate.settled();
      return changes;
    }),

  keepForeign: ({ rooms, key }: Here, update: Uint8Array, user?: string): Promise<void> =>
    rooms.use(key, (room) => room.keepForeign(update, user)),

  createFork: async ({ forks, key }: Here, info: ForkInfo): Promise<string> =>
    (await forks.create(key, info)).id,

  listForks: async ({ forks, key }: Here): Promise<Record<string, ForkInfo | undefined>> =>
    Object.fromEntries(forks.of(key).map(({ id, info }) => [id, info])),

  async deleteFork({ forks }: Here, id: string, merges: boolean, user?: string): Promise<void> {
    const fork = forks.get(id);
    if (!fork?.info) throw new ServerError('not-found', 'There is no such fork');
    if (merges) await forks.merge(fork, user);
    forks.delete(fork);
  },

  async createTimeline({ forks, key }: Here): Promise<{ id: string; timestamps: number[] }> {
    const { id, timeline } = await forks.createTimeline(key);
    return { id, timestamps: timeline!.timestamps };
  },

  /** Gives whether it has moved. */
  async stepTimeline(
    { forks }: Here,
    id: string,
    action: 'undo' | 'redo' | 'restore',
    steps: number,
  ): Promise<boolean> {
    const fork = forks.get(id);
    if (!fork?.timeline) throw new ServerError('not-found', 'There is no such timeline');
    if (action === 'restore') {
      fork.timeline.settle();
      return false;
    }
    const hasMoved = fork.timeline.move(action, steps);
    await fork.channel.gate.settled();
    return hasMoved;
  },
};

type Name = keyof typeof CALLS;
type Arguments<N extends Name> = (typeof CALLS)[N] extends (
  here: Here,
  ...rest: infer Rest
) => unknown
  ? Rest
  : never;
type Message = [room: string, name: Name, args: unknown[]];

export class Calls {
  constructor(
    private readonly rooms: Rooms,
    private readonly forks: Forks,
  ) {}

  ask<N extends Name>(key: RoomKey, name: N, ...args: Arguments<N>): ReturnType<(typeof CALLS)[N]> {
    const { cluster } = this.rooms.folder;
    const message: Message = [nameOf(key), name, args];
    const result = cluster.at(
      key.fileId,
      () => this.#run(key, name, args),
      (owner) => cluster.call(owner, message),
    );
    return result as ReturnType<(typeof CALLS)[N]>;
  }

  /** Does what another server asks. It never passes that on. */
  async answer(message: unknown): Promise<unknown> {
    const [room, name, args] = message as Message;
    const { folder } = this.rooms;
    const key = folder.keyNamed(room);
    if (!key)
      throw new ServerError('invalid', `The room's server does not know the type of ${room}`);
    const claim = await folder.cluster.claim(key.fileId);
    return this.#run(key, name, args).finally(claim.release);
  }

  async #run(key: RoomKey, name: Name, args: unknown[]): Promise<unknown> {
    const call = CALLS[name] as (here: Here, ...args: unknown[]) => Promise<unknown>;
    return call({ rooms: this.rooms, forks: this.forks, key }, ...args);
  }
}
