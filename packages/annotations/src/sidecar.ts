import type { Issue } from '@ydocs/schema';
import { validateAnnotation, type AnnotationCollection } from '@ydocs/schema/annotation';
import { invalid } from './errors.js';

const ENDING = '.annotations.json';
const MAX_BYTES = 256 * 2 ** 20;

/** Where the threads of a file are kept: beside it, as `NAME.annotations.json`. */
export function sidecarPath(path: string): string {
  return path + ENDING;
}

/** Whether a path is one that {@link sidecarPath} gives. */
export function isSidecarPath(path: string): boolean {
  return path.endsWith(ENDING);
}

/**
 * Parses a file of annotations, in UTF-8 or UTF-16, into what `import` takes. A blank file has none.
 *
 * @throws {@link AnnotationError} if it is not JSON, or is over 256 MiB.
 */
export function readSidecar(data: Uint8Array | string): { content: unknown; warnings: Issue[] } {
  if (data.length > MAX_BYTES) throw refusal('size', 'the file is larger than 256 MiB');
  const warnings: Issue[] = [];
  const text = (typeof data === 'string' ? data : decode(data, warnings)).trim();
  if (!text) warnings.push({ path: '', code: 'empty', message: 'the file is empty' });
  try {
    return { content: text ? JSON.parse(text) : [], warnings };
  } catch (error) {
    const cause = /^<{7} /m.test(text) ? 'it has merge conflict markers' : (error as Error).message;
    throw refusal('syntax', `the file is not JSON: ${cause.replace(/\s+/g, ' ')}`);
  }
}

/**
 * Serialises what `toJSON` gave, as indented UTF-8.
 *
 * @throws {@link AnnotationError} if it is not valid.
 */
export function writeSidecar(content: AnnotationCollection): Uint8Array {
  const { issues } = validateAnnotation(content);
  if (issues.length) throw invalid(issues);
  return new TextEncoder().encode(`${JSON.stringify(content, null, 2)}\n`);
}

const refusal = (code: string, message: string): Error => invalid([{ path: '', code, message }]);

function decode(data: Uint8Array, warnings: Issue[]): string {
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
  const [first, second] = data;
  const isLittle = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8';
  if (encoding !== 'utf-8')
    warnings.push({ path: '', code: 'encoding', message: `read as ${encoding}` });
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    const text = decoder.decode(data);
    if (!text.startsWith('\0') && text[1] !== '\0') return text;
  } catch {
    // Refused below: a code page cannot be told from the bytes.
  }
  throw refusal('encoding', 'the file is neither UTF-8 nor UTF-16: save it as UTF-8');
}
