import { pointer } from '@ydocs/base/internal';
import type { DocumentChange, DocumentType, YDocument } from '@ydocs/core';
import * as Y from 'yjs';

export type AnyModel = YDocument<DocumentChange, unknown>;

/** What the conformance check needs to know about a type. */
export interface ConformanceOptions<Model = AnyModel> {
  /** Two or more valid files with different content. A string stands for its UTF-8 bytes. */
  samples: readonly (Uint8Array | string)[];
  /**
   * Makes an undoable change to the content, another for each `step` from 0 on. The default is
   * `setSource` with another sample.
   */
  edit?(document: Model, step: number): void;
}

/** Where `actual` first lacks or alters something of `expected`; what it adds does not count. */
export function firstLoss(actual: unknown, expected: unknown, path = ''): string | undefined {
  if (Object(actual) !== actual || Object(expected) !== expected)
    return actual === expected || Object.is(actual, expected) ? undefined : path;
  const [a, b] = [actual, expected] as Record<string, unknown>[];
  const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
  if (isList(a) !== isList(b) || (isList(a) && a.length !== b.length)) return path;
  for (const key of Object.keys(b)) {
    const loss = b[key] === undefined ? undefined : firstLoss(a[key], b[key], pointer(path, key));
    if (loss !== undefined) return loss;
  }
  return undefined;
}

export function firstDifference(a: unknown, b: unknown): string | undefined {
  return firstLoss(a, b) ?? firstLoss(b, a);
}

/** Ends a check that cannot go on. */
export function insist(condition: boolean, fault: string): void {
  if (!condition) throw new Error(fault);
}

export function send(from: AnyModel, to: AnyModel): void {
  const update = Y.encodeStateAsUpdate(from.ydoc, Y.encodeStateVector(to.ydoc));
  Y.applyUpdate(to.ydoc, update, 'remote');
}

/** A type under one check, and the models made for it. */
export class Subject {
  readonly type: DocumentType;
  readonly files: Uint8Array[];
  /** What the check has found so far. */
  readonly faults = new Set<string>();
  readonly #options: ConformanceOptions;
  readonly #models: AnyModel[] = [];

  constructor(type: DocumentType, options: ConformanceOptions) {
    this.type = type;
    this.files = options.samples.map((sample) =>
      typeof sample === 'string' ? new TextEncoder().encode(sample) : sample,
    );
    this.#options = options;
  }

  /** Notes a fault, and lets the check go on. */
  demand(condition: boolean, fault: string): void {
    if (!condition) this.faults.add(fault);
  }

  /** A fault if there is a place, which it names. */
  demandNone(place: string | undefined, fault: string): void {
    this.demand(place === undefined, place ? `${fault}, at ${place}` : fault);
  }

  /** A fault unless a model holds exactly that content. */
  demandContent(model: AnyModel, content: unknown, fault: string): void {
    this.demandNone(firstDifference(model.getSource(), content), fault);
  }

  /** An empty model. Its client id is fixed, so that a failure repeats. */
  create(): AnyModel {
    const ydoc = new Y.Doc();
    ydoc.clientID = this.#models.length + 1;
    const model = this.type.create({ ydoc });
    this.#models.push(model);
    insist(model.ydoc === ydoc, 'create ignores the ydoc that it is given');
    return model;
  }

  open(file: Uint8Array): AnyModel {
    const model = this.create();
    model.initialize(this.type.read(file).content);
    return model;
  }

  /** A model that has its content from another alone. */
  replicate(origin: AnyModel): AnyModel {
    const model = this.create();
    send(origin, model);
    return model;
  }

  edit(model: AnyModel, step: number): void {
    if (this.#options.edit) return this.#options.edit(model, step);
    const current = model.getSource();
    const others = this.files
      .map((file) => this.type.read(file).content)
      .filter((content) => firstDifference(current, content) !== undefined);
    insist(others.length > 0, 'the samples all have the same content');
    model.setSource(others[step % others.length]);
  }

  dispose(): void {
    for (const model of this.#models) {
      model.dispose();
      model.ydoc.destroy();
    }
  }
}
