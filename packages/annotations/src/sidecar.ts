import { JsonFileError, type JsonFileErrorCode } from '@ydocs/base';
import {
  decodeJson,
  parseJson,
  PLAIN_JSON,
  readTemplate,
  writeJsonFile,
} from '@ydocs/base/internal';
import type { Issue } from '@ydocs/schema';
import { validateAnnotation, type AnnotationCollection } from '@ydocs/schema/annotation';
import { invalid } from './errors.js';

const ENDING = '.annotations.json';

/** The code of the issue that reports a fault of the file, where it is not `syntax`. */
const ISSUE_CODES: Partial<Record<JsonFileErrorCode, string>> = {
  encoding: 'encoding',
  'too-large': 'size',
  'too-deep': 'size',
};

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
  return asAnnotationError(() => {
    const { text, encoding } = decodeJson(data);
    const warnings: Issue[] = [];
    if (encoding.charset !== 'utf-8')
      warnings.push({ path: '', code: 'encoding', message: `read as ${encoding.charset}` });
    if (text.trim()) return { content: parseJson(withPlainMargins(text)).value, warnings };
    warnings.push({ path: '', code: 'empty', message: 'The file is empty' });
    return { content: [], warnings };
  });
}

/** Any white space may surround a sidecar's JSON, a second byte-order mark too. Positions stay. */
function withPlainMargins(text: string): string {
  const blank = (space: string): string => space.replace(/[^\r\n]/g, ' ');
  const body = text.trimEnd();
  return body.replace(/^\s+/, blank) + blank(text.slice(body.length));
}

/**
 * Serialises what `toJSON` gave, as indented UTF-8. With `like`, the file that it replaces, the
 * encoding and the layout are that file's, and what has not changed keeps its bytes.
 *
 * @throws {@link AnnotationError} if it is not valid.
 */
export function writeSidecar(
  content: AnnotationCollection,
  { like }: { like?: Uint8Array | string } = {},
): Uint8Array {
  const { issues } = validateAnnotation(content);
  if (issues.length) throw invalid(issues);
  const template = like === undefined ? undefined : readTemplate(like);
  return asAnnotationError(() => writeJsonFile(content, PLAIN_JSON, template));
}

function asAnnotationError<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof JsonFileError)) throw cause;
    const code = ISSUE_CODES[cause.code] ?? 'syntax';
    throw invalid([{ path: '', code, message: cause.message, ...cause.position }], { cause });
  }
}
