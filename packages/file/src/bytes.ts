import { isBytes, wrongType } from '@ydocs/base/internal';

/** Checks and copies a caller's bytes. */
export function copyBytes(value: unknown, path: string): Uint8Array {
  if (!isBytes(value)) throw wrongType(path, 'a Uint8Array', value);
  return new Uint8Array(value);
}
