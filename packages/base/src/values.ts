/** A JSON object whose members are not checked yet. */
export type Members = Record<string, unknown>;

/** Whether a value is an object that JSON writes with braces. */
export function isObject(value: unknown): value is Members {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return value.constructor === Object || typeName(value) === 'Object';
}

/** Unlike `instanceof`, this also knows an array from another frame or realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return typeName(value) === 'Uint8Array';
}

function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Reads a member without seeing inherited ones such as `constructor`. */
export function own<T>(object: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Sets a member, even one named `__proto__`. */
export function put(object: Members, key: string, value: unknown): void {
  if (key === '__proto__') {
    const descriptor = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(object, key, descriptor);
  } else {
    object[key] = value;
  }
}

/** A shallow copy that lacks these members. */
export function without(object: Members, ...keys: string[]): Members {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}

/** A `TypeError` that says what was expected, where, and what came instead. */
export function wrongType(path: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${path}: expected ${expected}, got ${typeName(value).toLowerCase()}`);
}
