import { YdocsError } from '@ydocs/base';
import type { Issue } from '@ydocs/schema';

/** A refusal. Nothing has changed. */
export class AnnotationError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'AnnotationError';
  /** The cause. `stale` means that the text is no longer what the suggester saw. */
  declare readonly code: 'invalid' | 'missing' | 'orphaned' | 'settled' | 'stale';

  /** Made by the library. */
  constructor(
    code: AnnotationError['code'],
    message: string,
    /** For `invalid` JSON, every fault. */
    readonly issues: Issue[] = [],
    options?: ErrorOptions,
  ) {
    super(code, message, options);
  }
}

export function invalid(issues: Issue[], options?: ErrorOptions): AnnotationError {
  const [{ path, message }] = issues;
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
  return new AnnotationError(
    'invalid',
    `${path || 'annotations'}: ${message}${more}`,
    issues,
    options,
  );
}
