import { validateNotebookFile } from '@ydocs/nbformat';
import type { FileReport, Registry, TypeInfo } from '@ydocs/registry';
import { locate } from './locate.js';
import { BUILT_IN } from './project.js';

const UNCLAIMED = 'no document type claims this name, so no schema applies; see `ydocs types`';

/** The verdict on one file, with positions. Without a type, it is checked as text or bytes. */
export async function checkFile(
  registry: Registry,
  path: string,
  data: Uint8Array,
  type: TypeInfo | undefined,
): Promise<FileReport> {
  // This is the type's own `validateFile`; importing the type would load Yjs for nothing.
  if (type?.name === 'notebook' && type.owner === BUILT_IN)
    return { type: type.name, ...validateNotebookFile(data), warnings: [] };
  const report = await registry.validate(path, data, { type: type?.name });
  if (type) {
    const issues = locate(data, report.issues);
    const warnings = locate(data, report.warnings);
    return { ...report, issues, warnings };
  }
  if (registry.problems.length)
    throw new Error('no working type claims this name, and a broken plug-in might');
  report.warnings.unshift({ path: '', code: 'unclaimed', message: UNCLAIMED });
  return report;
}
