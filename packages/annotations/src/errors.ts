import type { Issue } from '@ydocs/schema';

/** A refusal. Nothing has changed. */
export class AnnotationError extends Error {
  /** The name of this class. */
  override readonly name = 'AnnotationError';

  /** Made by the library. */
  constructor(
    /** The cause. `stale` means that the text is no longer what the suggester saw. */
    readonly code: 'invalid' | 'missing' | 'orphaned' | 'settled' | 'stale',
    message: string,
    /** For `invalid` JSON, every fault. */
    readonly issues: Issue[] = [],
  ) {
    super(message);
  }
}

export function invalid(issues: Issue[]): AnnotationError {
  const [{ path, message }] = issues;
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
  return new AnnotationError('invalid', `${path || 'annotations'}: ${message}${more}`, issues);
}
