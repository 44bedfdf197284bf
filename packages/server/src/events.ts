/** Why a room's edits are not reaching the disk. */
export interface Problem {
  /** The file is gone, or unusable; or the file, its annotations or the store cannot be written. */
  code: 'missing' | 'invalid-file' | 'save-failed' | 'sidecar' | 'store-failed';
  /** For people. */
  message: string;
}

/** What a room tells its clients, as JSON in a frame of type 2. */
export type Notice =
  | {
      /** An outside change and unsaved edits touched the same place. The room kept its own. */
      type: 'conflict';
      /** The version that holds the room's content before the merge, if it could be written. */
      ours?: number;
      /** The version that holds the file as it was found. */
      theirs: number;
    }
  | {
      /** A problem has begun or, with null, all have ended. */
      type: 'problem';
      problem: Problem | null;
    };

/** A notice, with the room that it is about. */
export type RoomEvent = Notice & {
  /** Relative to the root, with slashes. */
  path: string;
  /** The name of the room's document type. */
  documentType: string;
};

/** One line of the log. It never holds a token, a URL or a document's content. */
export interface LogEntry {
  /** In ISO 8601. */
  time: string;
  /** `warn` is for a fault of a client or a file, `error` for one of the server. */
  level: 'info' | 'warn' | 'error';
  /** What happened, such as `room-loaded`. */
  event: string;
  /** Details, such as `path` and `message`. */
  [detail: string]: unknown;
}

export type Log = (level: LogEntry['level'], event: string, details?: object) => void;
