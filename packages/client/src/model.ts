import type { DocumentChange, YDocument } from '@ydocs/core';
import * as Y from 'yjs';
import { ClientError } from './error.js';
import type { Room } from './routes.js';

export type Model = YDocument<DocumentChange, unknown>;

/** Throws unless a model reads the room's roots. Its edits would otherwise never be saved. */
export function checkModel({ ydoc }: Model, path: string, { type, roots }: Room): void {
  const fits = ([name, isMap]: [string, boolean]): boolean => {
    const root: unknown = ydoc.share.get(name);
    return isMap ? root instanceof Y.Map : root instanceof Y.Array || root instanceof Y.Text;
  };
  if (!Object.entries(roots).every(fits)) throw wrongModel(path, type);
}

export function wrongModel(path: string, type: string): ClientError {
  return new ClientError(
    'wrong-model',
    `${path} is a ${type}, and the model is of another type or version`,
  );
}
