import type { FileReport } from '@ydocs/registry';
import { locate } from './locate.js';

/** What `--type` and reports call a file of W3C annotations, which is not a document type. */
export const ANNOTATIONS = 'annotations';

/** How far into a JSON file its context is looked for. */
const HEAD = 65_536;

/** As `isSidecarPath`, whose package would load Yjs for every run. */
export const isSidecar = (path: string): boolean => /\.annotations\.json$/i.test(path);

/** Whether a JSON file names the annotation context, or has one of the model's three classes. */
export function looksAnnotated(path: string, data: Uint8Array): boolean {
  if (!/\.json(ld)?$/i.test(path)) return false;
  const head = Buffer.from(data.subarray(0, HEAD)).toString('latin1').replaceAll('\0', '');
  return /anno\.jsonld"|"type"\s*:\s*"Annotation(Page|Collection)?"/.test(head);
}

/** Judges a file as it stands, without the repairs that importing it makes. */
export async function checkAnnotations(data: Uint8Array): Promise<FileReport> {
  const [{ AnnotationError, readSidecar }, { validateAnnotation }] = await Promise.all([
    import('@ydocs/annotations'),
    import('@ydocs/schema/annotation'),
  ]);
  try {
    const { content, warnings } = readSidecar(data);
    const { valid, issues } = validateAnnotation(content);
    return { type: ANNOTATIONS, valid, issues: locate(data, issues), warnings };
  } catch (error) {
    if (!(error instanceof AnnotationError)) throw error;
    return { type: ANNOTATIONS, valid: false, issues: locate(data, error.issues), warnings: [] };
  }
}
