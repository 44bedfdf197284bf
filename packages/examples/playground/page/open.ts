import { YAnnotations } from '@ydocs/annotations';
import { connect, type Session } from '@ydocs/client';
import type { DocumentChange, DocumentType, YDocument } from '@ydocs/core';
import { registry } from '../src/registry.js';
import { token, typeOf } from './api.js';

/** An open file: its model, its threads and its connection. */
export interface Opened<Model = YDocument<DocumentChange, unknown>> {
  path: string;
  type: DocumentType;
  model: Model;
  notes: YAnnotations;
  session: Session;
}

export async function open(path: string): Promise<Opened> {
  const type = registry.get(await typeOf(path))!;
  const model = type.create();
  const notes = new YAnnotations(model, { source: `urn:ydocs:file:${encodeURIComponent(path)}` });
  const session = await connect(model, { url: '/', token, path, offline: true });
  void session.outdated.then(() => location.reload());
  return { path, type, model, notes, session };
}
