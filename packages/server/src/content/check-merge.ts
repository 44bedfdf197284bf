import { equalJSON, type DocumentType } from '@ydocs/core';
import { hasTrustedMerge } from '@ydocs/core/internal';
import * as Y from 'yjs';
import { ServerError } from '../error.js';
import type { Model } from './model.js';

function withScratch<T>(type: DocumentType, ydoc: Y.Doc, work: (model: Model) => T): T {
  const model = type.create({ ydoc });
  try {
    return work(model);
  } finally {
    model.dispose();
    ydoc.destroy();
  }
}

/**
 * Throws unless a hand-written model can be given other content. Yjs cannot take a change back, and a
 * `setSource` that only adds would double the document for everybody. So it is tried on a copy first.
 */
export function checkMerge(type: DocumentType, document: Model, content: unknown): void {
  if (hasTrustedMerge(type)) return;
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(document.ydoc));
  const merged = withScratch(type, copy, (model) => {
    model.merge(model.getSource(), content);
    return model.getSource();
  });
  if (equalJSON(merged, content)) return;
  // A model may fill in or tidy what it is given.
  const loaded = withScratch(type, new Y.Doc(), (model) => {
    model.initialize(content);
    return model.getSource();
  });
  if (equalJSON(merged, loaded)) return;
  throw new ServerError(
    'unreadable',
    `The type "${type.name}" cannot take in this content: its model does not hold what setSource or merge is given`,
  );
}
