import type { ISignal } from '@lumino/signaling';

/** Where a document is, and how to reach it. */
export interface ConnectOptions {
  /** The server's base URL, such as `http://127.0.0.1:8888/`. */
  url: string;
  /** The file, relative to the served folder. */
  path: string;
  /** The server's token, if it has one. */
  token?: string;
  /** Keeps the document in IndexedDB, so that it opens and can be edited with no server. */
  offline?: boolean;
  /** The type to open the file as, if not its own. */
  type?: string;
  /** Who the others see. */
  user?: { name: string; color?: string };
  /** A WebSocket class, where there is no global one. In Node 20, that of the `ws` package. */
  WebSocket?: new (url: string) => unknown;
}

/**
 * How far this client's edits have come. They are `unsent` until the server has them on disk, `stored`
 * until it has written the file, and then `saved`.
 */
export type Status = 'connecting' | 'offline' | 'unsent' | 'stored' | 'saved' | 'problem';

/** Why edits are not being saved. */
export interface Problem {
  /** A `ClientError`'s code, or one of the server's own problems, such as `missing`. */
  code: string;
  /** For people. */
  message: string;
}

/** An outside change and unsaved edits have touched the same place. The document has kept its own. */
export interface FileConflict {
  /** The version that holds the document's content before the merge. */
  ours?: number;
  /** The version that holds the file as it was found. */
  theirs: number;
}

/** Another client of the same document. */
export interface Peer {
  /** Its Yjs client id. */
  id: number;
  /** What it says of itself, which proves nothing. */
  name?: string;
  /** The same. */
  color?: string;
}

/** A point in the document's history. */
export interface Version {
  /** For `read` and `restore`. */
  id: number;
  /** Milliseconds since the epoch. */
  time: number;
  /** Everyone who is known to have taken part. */
  authors: string[];
  /** Its name, if it has one. */
  label?: string;
  /** The id of the version that it brought back. */
  restores?: number;
}

/** A model's connection to its room. It reconnects by itself. Lists keep their identity until they change. */
export interface Session {
  /** How far this client's edits have come. */
  readonly status: Status;
  /** Present while the status is `problem`. */
  readonly problem: Problem | undefined;
  /** Whether the server drops this client's edits. */
  readonly readOnly: boolean;
  /** The others who are here. */
  readonly peers: readonly Peer[];
  /** Those that have happened during this session, oldest first. */
  readonly conflicts: readonly FileConflict[];
  /** Emitted when any of the above has changed. */
  readonly changed: ISignal<Session, void>;
  /** The same in the form that `useSyncExternalStore` takes. It needs no `this`. */
  readonly subscribe: (listener: () => void) => () => void;
  /**
   * Resolves if this model can no longer join its room, as after the history was lost. Its content is a
   * version on the server by then, and the cache is empty. Start again with a new model.
   */
  readonly outdated: Promise<void>;
  /** Resolves once all edits so far are durable on the server. While offline, it waits. */
  flush(): Promise<void>;
  /** Resolves once all edits so far are in the file. */
  save(): Promise<void>;
  /** Oldest first. */
  versions(): Promise<Version[]>;
  /** A version, by id or label, as the bytes of a file. */
  read(version: number | string): Promise<Uint8Array>;
  /** Brings back a version as a new edit. Gives false if there was nothing to change. */
  restore(version: number | string): Promise<boolean>;
  /** Stays offline until `resume` is called. Edits wait. */
  pause(): void;
  /** Connects again after `pause`. */
  resume(): void;
  /** Disconnects. The model and the cache stay. */
  dispose(): void;
}
