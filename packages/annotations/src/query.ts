import type { YAnnotation } from './annotation.js';
import type { AnnotationQuery, Creator } from './api.js';
import { many } from './terms.js';

function namesOf(creator: Creator | undefined): unknown[] {
  if (typeof creator !== 'object') return many(creator);
  return [creator.id, creator.name, creator.nickname].flatMap(many);
}

/** Whether a thread meets a query. `lastPart` gives the part that an orphan was in. */
export function matches(
  thread: YAnnotation,
  { part, start, end, output, status, creator, orphaned }: AnnotationQuery,
  lastPart: () => string | undefined,
): boolean {
  if (status !== undefined && thread.status !== status) return false;
  if (creator !== undefined) {
    const wanted = typeof creator === 'object' && creator.id ? [creator.id] : namesOf(creator);
    const writers = [thread, ...thread.entries].flatMap((each) => namesOf(each.creator));
    if (!writers.some((name) => wanted.includes(name))) return false;
  }
  if (orphaned !== undefined) {
    const isOrphan = !thread.range;
    if (orphaned !== isOrphan) return false;
  }
  if (part !== undefined && part !== (thread.range?.part ?? lastPart())) return false;
  if (output !== undefined && output !== thread.range?.output) return false;
  if (start === undefined && end === undefined) return true;
  const { range } = thread;
  if (!range || thread.scope !== 'range') return false;
  const from = start ?? 0;
  const to = end ?? Infinity;
  const overlap = Math.min(to, range.end) - Math.max(from, range.start);
  return overlap > 0 || (overlap === 0 && (from === to || range.start === range.end));
}
