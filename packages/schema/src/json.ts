/** Any value that JSON can hold. */
export type JsonValue =
  null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue | undefined };

/** Whether a value is an object other than an array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A key as one step of a JSON Pointer, with its leading slash. */
export function pointerStep(key: unknown): string {
  return `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}
