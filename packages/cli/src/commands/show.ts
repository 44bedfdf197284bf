import { describeError } from '@ydocs/base/internal';
import type { FileIssue } from '@ydocs/core';
import { RegistryError, type FileOptions } from '@ydocs/registry';
import { readDocument } from '../files.js';
import { locate } from '../locate.js';
import { complain, formatIssue, printJSON, type Status } from '../output.js';
import { projectRegistry, type ProjectOptions } from '../project.js';

function print(source: unknown): void {
  if (source instanceof Uint8Array && process.stdout.isTTY)
    complain(`${source.length} bytes of binary data; redirect the output to get them`);
  else if (typeof source === 'string' || source instanceof Uint8Array) process.stdout.write(source);
  else printJSON(source);
}

/** `ydocs show`. The content goes to standard output, and all else to standard error. */
export async function run(file: string, options: ProjectOptions & FileOptions): Promise<Status> {
  let data: Uint8Array;
  try {
    data = readDocument(file);
  } catch (error) {
    throw new Error(`${file}: ${describeError(error)}`, { cause: error });
  }
  const report = (severity: 'error' | 'warning', issues: FileIssue[]): void => {
    for (const issue of issues) process.stderr.write(formatIssue(file, severity, issue));
  };
  const registry = await projectRegistry(options);
  const isClaimed = options.type !== undefined || (await registry.identify(file)) !== undefined;
  const located = (issues: FileIssue[]): FileIssue[] => (isClaimed ? locate(data, issues) : issues);

  let opened;
  try {
    opened = await registry.read(file, data, options);
  } catch (error) {
    if (error instanceof RegistryError) throw error;
    const { issues } = await registry.validate(file, data, options);
    const cause = { path: '', code: 'unreadable', message: describeError(error) };
    report('error', located(issues.length ? issues : [cause]));
    return 1;
  }
  const { type, content, warnings } = opened;
  // Bytes are the wrong answer for a text that lacks only the name of its encoding.
  if (!isClaimed && type.name === 'blob' && warnings[0] && warnings[0].code !== 'binary') {
    const message = `${warnings[0].message} Use --encoding, or --type blob for the bytes.`;
    report('error', [{ ...warnings[0], message }]);
    return 1;
  }
  if (isClaimed || type.name !== 'blob') report('warning', located(warnings));

  const document = type.create();
  try {
    document.initialize(content);
    print(document.getSource());
    return 0;
  } catch (error) {
    report('error', [{ path: '', code: 'unreadable', message: describeError(error) }]);
    return 1;
  } finally {
    document.dispose();
  }
}
