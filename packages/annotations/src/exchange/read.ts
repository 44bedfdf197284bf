import { isObject } from '@ydocs/base/internal';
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
  const repairer = new Repairer(source, warnings);
  const items: Item[] = [];
  const faults: Issue[] = [];
  const visit = (node: unknown, path: string, outer: unknown[], document?: unknown): void => {
    if (faults.length >= MAX_FAULTS) return;
    if (Array.isArray(node))
      return node.forEach((each, i) => visit(each, `${path}/${i}`, outer, document));
    if (typeof node === 'string' && /\/(first|next|items\/\d+)$/.test(path)) {
      return void warnings.push({
        path,
        code: 'skipped',
        message: 'only an address, which is not fetched',
      });
    }
    if (!isObject(node)) {
      const message = 'must be an annotation, a page, a collection or a list of them';
      return void faults.push({ path, code: 'type', message });
    }
    const contexts = [...outer, ...repairer.contexts(node, path)];
    if (
      many(node.type).some((type) => type === 'AnnotationCollection' || type === 'AnnotationPage')
    ) {
      for (const key of ['first', 'items', 'next']) {
        if (node[key] != null)
          visit(node[key], `${path}/${key}`, contexts, node[DOCUMENT] ?? document);
      }
      return;
    }
    if (!contexts.includes(ANNOTATION_CONTEXT)) {
      warnings.push({
        path: `${path}/@context`,
        code: 'repaired',
        message: `added ${ANNOTATION_CONTEXT}`,
      });
    }
    repairer.annotation(node, path);
    const { issues } = validateAnnotation({ ...node, '@context': ANNOTATION_CONTEXT });
    for (const issue of issues) faults.push({ ...issue, path: path + issue.path });
    const others = contexts.filter(
      (each) => each !== ANNOTATION_CONTEXT && !equalJSON(each, EXTENSION_CONTEXT),
    );
    const json = { ...node, id: node.id as string, '@context': others.length ? others : undefined };
    items.push({ json, path, document });
  };
  try {
    input = copyJSON(input, '');
  } catch (error) {
    throw invalid([
      { path: '', code: 'type', message: (error as Error).message.replace(/^: /, '') },
    ]);
  }
  visit(input, '', []);
  if (faults.length) throw invalid(faults);
  return items;
}
