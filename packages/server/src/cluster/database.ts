// What a server needs of a database that it shares with others. `@ydocs/postgres` provides it.
import type { FileIds } from '@ydocs/fileid';
import type { Backend } from '@ydocs/store';

/** A server, as the others know it. */
export interface Member {
  /** New for each start. */
  id: string;
  /** Where it listens for the others. */
  host: string;
  /** The port there. */
  port: number;
  /** Whoever connects there must know it, and so must whoever answers. */
  secret: string;
}

/** A right to write, which ends when another server takes its key. */
export interface Lease {
  /** A file's id, or a name for something else that one server holds. */
  key: string;
  /** No other lease has ever had it. */
  epoch: string;
}

/** What a server hears each time that it renews its leases. */
export interface Renewal {
  /** The ids of the servers whose leases have not run out. */
  live: string[];
  /** Changes whenever one of this server's leases is taken. */
  losses: string;
  /** Whether a server that has gone has left any. */
  hasAbandoned: boolean;
}

/** One server's leases. They all run out together, by the database's clock. */
export interface Leases {
  /** Keeps them for so many more milliseconds. The first call makes the server known. */
  renew(self: Member, duration: number): Promise<Renewal>;
  /**
   * Takes a key, unless another server's lease on it ran out less than `grace` milliseconds ago, or not
   * at all. `isTakeover` says that its last holder did not release it.
   */
  claim(
    self: Member,
    key: string,
    grace: number,
    note?: string,
  ): Promise<{ lease: Lease; isTakeover: boolean } | { owner: Member }>;
  /** What a key was claimed with. */
  noteOf(key: string): Promise<string | undefined>;
  /** Those of some leases that have not been taken. */
  stillHeld(leases: Lease[]): Promise<Lease[]>;
  /** Gives one up. */
  release(lease: Lease): Promise<void>;
  /** Some of the keys that `claim` would take over. */
  abandoned(grace: number): Promise<string[]>;
  /** Has all that is still held run out now. */
  leave(self: Member): Promise<void>;
}

/** Ties a back end's commits to leases. */
export interface Fence {
  /** The lease under which a document is written. With none, or one that has been taken, it is not. */
  leaseFor(name: string): Lease | undefined;
  /** Hears that a commit has found a lease taken. */
  taken(lease: Lease): void;
}

/** A folder's state in a database. */
export interface SharedState {
  /** Closing it ends the connections. */
  backend: Backend & { fence?: Fence };
  /** Close them first. */
  ids: FileIds;
  /** They decide which server has a room. */
  leases: Leases;
  /** The token of all servers that are given none. */
  token: string;
}

/** What a copy holds. */
export interface CopyReport {
  /** Documents, each with its history. */
  documents: number;
  /** Their updates, versions and facts. */
  records: number;
  /** Ids of files and folders. */
  fileIds: number;
}

/** Where several servers keep one folder's state. */
export interface Database {
  /** Connects, and creates the tables if need be. `root` is where this host has the folder. */
  open(root: string): Promise<SharedState>;
  /** What tells it from any other, if it has the tables, and the paths under which hosts have opened its folder. */
  identify(): Promise<{ id?: string; roots: string[] }>;
  /** Creates the tables if need be, and gives that id. */
  create(): Promise<string>;
  /** Fills an unused database from a folder's own state, and checks the result. `unsaved` has file ids. */
  receive(root: string, source: Backend, unsaved: string[]): Promise<CopyReport>;
}
