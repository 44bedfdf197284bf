import { isObject, toPointer } from '@ydocs/base/internal';
import { ajvIssues } from './ajv-issues.js';
import { ANNOTATION_CONTEXT, DATE_TIME, IRI } from './annotation-terms.js';
import { v1, v1_collection, v1_page } from './generated/annotation.js';
import type { Issue, ValidationResult } from './issue.js';
import { MAX_ISSUES, toResult } from './result.js';
import { isWellFormed } from './xml.js';

const MAX_DEPTH = 100;

/**
 * Judges parsed JSON by the W3C Web Annotation Data Model: as a collection or a page if its `type`
 * says so, and otherwise as an annotation.
 */
export function validateAnnotation(value: unknown): ValidationResult {
  const issues: Issue[] = [];
  if (!inspect(value, [], issues)) {
    const message = `nested more than ${MAX_DEPTH} deep, or circular`;
    return toResult([{ path: '', code: 'depth', message }]);
  }
  const root = isObject(value) ? value : {};
  const is = (name: string): boolean => [root.type].flat().includes(name);
  let check = v1;
  if (is('AnnotationCollection')) {
    check = v1_collection;
    issues.push(...missingNext(root.first, root.total, '/first'));
  } else if (is('AnnotationPage')) {
    check = v1_page;
    issues.push(...missingNext(root, isObject(root.partOf) && root.partOf.total, ''));
  }
  // Two rules can find one fault.
  const all = [...ajvIssues(check, value).map(reword), ...issues];
  return toResult([...new Map(all.map((issue) => [issue.code + issue.path, issue])).values()]);
}

/** Checks the SVG in a value, which a schema cannot. Returns false if the value is too deep. */
function inspect(value: unknown, keys: string[], issues: Issue[]): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (keys.length > MAX_DEPTH) return false;
  const node = value as Record<string, unknown>;
  const svg = node.type === 'SvgSelector' && issues.length <= MAX_ISSUES && node.value;
  if (typeof svg === 'string' && !isWellFormed(svg)) {
    const path = `${toPointer(keys)}/value`;
    issues.push({ path, code: 'xml', message: 'must be well-formed XML' });
  }
  for (const key of Object.keys(node)) {
    keys.push(key);
    if (!inspect(node[key], keys, issues)) return false;
    keys.pop();
  }
  return true;
}

function missingNext(page: unknown, total: unknown, path: string): Issue[] {
  if (!isObject(page) || !Array.isArray(page.items) || page.next !== undefined) return [];
  const start = page.startIndex ?? (path ? 0 : undefined);
  return typeof start === 'number' && typeof total === 'number' && start + page.items.length < total
    ? [{ path: `${path}/next`, code: 'required', message: 'required on every page but the last' }]
    : [];
}

function reword(issue: Issue): Issue {
  const { path, code, message } = issue;
  const say = (message: string): Issue => ({ path, code, message });
  if (code === 'pattern' && message.includes(IRI.source))
    return say('must be an IRI, such as https://… or urn:uuid:…');
  if (code === 'pattern' && message.includes(DATE_TIME.source))
    return say('must be a time in UTC, such as 2024-01-31T12:00:00Z');
  if (path.endsWith('/@context') && (code === 'not' || code === 'minItems'))
    return say(`must be "${ANNOTATION_CONTEXT}", or a list of it and others`);
  if (code !== 'not') return issue;
  return say(path.endsWith('/type') ? 'must include the name of its class' : 'not allowed here');
}
