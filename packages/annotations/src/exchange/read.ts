import { isObject, messageOf } from '@ydocs/base/internal';
import { copyJSON, equalJSON } from '@ydocs/core/internal';
import type { Issue } from '@ydocs/schema';
import {
  ANNOTATION_CONTEXT,
  EXTENSION_CONTEXT,
  validateAnnotation,
} from '@ydocs/schema/annotation';
import { invalid } from '../errors.js';
import type { Json } from '../store.js';
import { DOCUMENT, many } from '../terms.js';
import { Repairer } from './repair.js';

const MAX_FAULTS = 1000;

/** A valid annotation of the input. Its `@context` has only what an export does not always add. */
export interface Item {
  json: Json & { id: string };
  path: string;
  /** The IRI that its collection gave the document. */
  document?: unknown;
}

/** Copies, repairs and validates every annotation of the input. */
export function readItems(input: unknown, source: string, warnings: Issue[]): Item[] {
  let copy: unknown;
  try {
    copy = copyJSON(input, '');
  } catch (error) {
    throw invalid([{ path: '', code: 'type', message: messageOf(error).replace(/^: /, '') }]);
  }
  const reader = new Reader(new Repairer(source, warnings), warnings);
  reader.visit(copy, '', []);
  if (reader.faults.length) throw invalid(reader.faults);
  return reader.items;
}

const isContainer = (node: Json): boolean =>
  many(node.type).some((type) => type === 'AnnotationCollection' || type === 'AnnotationPage');

/** Walks lists, collections and pages, and gathers the annotations in them. */
class Reader {
  readonly items: Item[] = [];
  readonly faults: Issue[] = [];

  constructor(
    private readonly repairer: Repairer,
    private readonly warnings: Issue[],
  ) {}

  /** `outer` and `document` are the contexts and the document's IRI that the containers gave. */
  visit(node: unknown, path: string, outer: unknown[], document?: unknown): void {
    if (this.faults.length >= MAX_FAULTS) return;
    if (Array.isArray(node)) {
      node.forEach((each, i) => this.visit(each, `${path}/${i}`, outer, document));
      return;
    }
    if (typeof node === 'string' && /\/(first|next|items\/\d+)$/.test(path)) {
      const message = 'only an address, which is not fetched';
      this.warnings.push({ path, code: 'skipped', message });
      return;
    }
    if (!isObject(node)) {
      const message = 'must be an annotation, a page, a collection or a list of them';
      this.faults.push({ path, code: 'type', message });
      return;
    }
    const contexts = [...outer, ...this.repairer.contexts(node, path)];
    if (!isContainer(node)) {
      this.#annotation(node, path, contexts, document);
      return;
    }
    for (const key of ['first', 'items', 'next']) {
      if (node[key] == null) continue;
      this.visit(node[key], `${path}/${key}`, contexts, node[DOCUMENT] ?? document);
    }
  }

  #annotation(node: Json, path: string, contexts: unknown[], document: unknown): void {
    if (!contexts.includes(ANNOTATION_CONTEXT)) {
      const message = `added ${ANNOTATION_CONTEXT}`;
      this.warnings.push({ path: `${path}/@context`, code: 'repaired', message });
    }
    this.repairer.annotation(node, path);
    const { issues } = validateAnnotation({ ...node, '@context': ANNOTATION_CONTEXT });
    for (const issue of issues) this.faults.push({ ...issue, path: path + issue.path });
    if (issues.length) return;
    this.repairer.numbers(node, path);
    const others = contexts.filter(
      (each) => each !== ANNOTATION_CONTEXT && !equalJSON(each, EXTENSION_CONTEXT),
    );
    const json = { ...node, id: node.id as string, '@context': others.length ? others : undefined };
    this.items.push({ json, path, document });
  }
}
