import { isObject } from '../values.js';
import { PLAIN_JSON, type Dialect } from './dialect.js';
import { decodeJson, encodeJson, UTF8, type Encoding } from './encoding.js';
import { JsonFileError } from './error.js';
import type { Outline } from './outline.js';
import { parseJson } from './parse.js';
import { patch } from './patch.js';
import { Printer } from './printer.js';
import { styleOf } from './style.js';

/** A JSON file, with all that is needed to point into it and to write it back. */
export interface JsonFile {
  value: unknown;
  /** The text, and where its values lie. */
  outline: Outline;
  encoding: Encoding;
}

/** Decodes and parses a file, or throws a `JsonFileError`. */
export function readJsonFile(data: Uint8Array | string, maxBytes?: number): JsonFile {
  const { text, encoding } = decodeJson(data, maxBytes);
  return { ...parseJson(text), encoding };
}

/** What a new file takes over from the one that it replaces. */
export interface Template {
  encoding: Encoding;
  /** The old text, whose style is followed. */
  outline?: Outline;
  /**
   * What the old text was read as. With it, the text is changed only where the new value differs,
   * so whatever reading hid, filled in or repaired stays as the file has it.
   */
  value?: unknown;
}

/** As much of a file as can be read. One that is being replaced need not be usable. */
export function readTemplate(like: Uint8Array | string, maxBytes?: number): Template {
  let encoding = UTF8;
  try {
    const decoded = decodeJson(like, maxBytes);
    encoding = decoded.encoding;
    const { value, outline } = parseJson(decoded.text);
    return isObject(value) || Array.isArray(value) ? { value, outline, encoding } : { encoding };
  } catch (error) {
    if (error instanceof JsonFileError) return { encoding };
    throw error;
  }
}

/** Whether `JSON.stringify` keeps all of a value's numbers. */
function isOrdinary(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object' || value === null) return true;
  return (Array.isArray(value) ? value : Object.values(value)).every(isOrdinary);
}

/** The engine's own printer is several times as fast as ours. */
function stringify(value: unknown): string | undefined {
  try {
    return isOrdinary(value) ? `${JSON.stringify(value, null, 2)}\n` : undefined;
  } catch {
    // It is too long or too deep, which our printer reports.
    return undefined;
  }
}

/** The bytes of a JSON file. Throws a `JsonFileError` if they would be over the limit. */
export function writeJsonFile<Role>(
  value: unknown,
  dialect: Dialect<Role>,
  template: Template = { encoding: UTF8 },
  maxBytes?: number,
): Uint8Array {
  const { outline, encoding } = template;
  const native = !outline && (dialect as Dialect<unknown>) === PLAIN_JSON && stringify(value);
  if (native) return encodeJson(native, encoding, maxBytes);
  const style = outline ? styleOf(outline, dialect.style) : dialect.style;
  const printer = new Printer(dialect, style);
  if (outline && template.value !== undefined) {
    patch(outline, template.value, value, printer);
  } else {
    printer.value(value, dialect.top, style.newline);
    printer.raw(style.newline);
  }
  return encodeJson(printer.toString(), encoding, maxBytes);
}
