/** The `code` of whatever was thrown, or an empty string. */
export function codeOf(error: unknown): string {
  const { code } = Object(error) as { code?: unknown };
  return typeof code === 'string' ? code : '';
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return String(message ?? error);
}

/** The same, but of a system error only the description, without its code, its call and its path. */
export function describeError(error: unknown): string {
  const message = messageOf(error);
  const { syscall } = Object(error) as { syscall?: string };
  if (!syscall) return message;
  return /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
}
