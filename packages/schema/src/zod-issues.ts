import { pointer, toPointer } from '@ydocs/base/internal';
import type { z } from 'zod';
import { noBranch, notAmong } from './ajv-issues.js';
import type { Issue } from './issue.js';

type ZodIssue = z.core.$ZodIssue;

/** Restates zod's issues about `root` with the paths and codes that a JSON Schema would give. */
export function zodIssues(
  issues: readonly ZodIssue[],
  root: unknown,
  base: PropertyKey[] = [],
): Issue[] {
  return issues.flatMap((issue): Issue | Issue[] => {
    const keys = [...base, ...issue.path];
    const path = toPointer(keys);
    const { message } = issue;
    if (keys.length > 0 && issue.code !== 'custom' && propertyAt(root, keys) === undefined) {
      return { path, code: 'required', message: 'required' };
    }
    switch (issue.code) {
      case 'invalid_type':
        return { path, code: 'type', message };
      case 'invalid_value':
        return notAmong(path, issue.values);
      case 'unrecognized_keys':
        return issue.keys.map((key) => ({
          path: pointer(path, key),
          code: 'additionalProperties',
          message: 'not allowed here',
        }));
      case 'invalid_union': {
        if (issue.discriminator !== undefined) return { path, code: 'enum', message };
        const meant = meantBranch(issue.errors);
        return meant ? zodIssues(meant, root, keys) : noBranch(path);
      }
      case 'too_small':
        return { path, code: boundCode('min', issue.origin), message };
      case 'too_big':
        return { path, code: boundCode('max', issue.origin), message };
      case 'invalid_format':
        return { path, code: issue.format === 'regex' ? 'pattern' : 'format', message };
      case 'not_multiple_of':
        return { path, code: 'multipleOf', message };
      default:
        return { path, code: issue.code, message };
    }
  });
}

/** The only branch that has the value's type or, failing that, its literal fields too. */
function meantBranch(branches: ZodIssue[][]): ZodIssue[] | undefined {
  const typed = branches.filter((issues) =>
    issues.every(
      ({ code, path }) => path.length > 0 || (code !== 'invalid_type' && code !== 'invalid_value'),
    ),
  );
  if (typed.length === 1) return typed[0];
  const tagged = typed.filter((issues) =>
    issues.every(({ code, path }) => path.length !== 1 || code !== 'invalid_value'),
  );
  return tagged.length === 1 ? tagged[0] : undefined;
}

function boundCode(side: 'min' | 'max', origin: string): string {
  if (origin === 'string') return `${side}Length`;
  if (origin === 'array') return `${side}Items`;
  return side === 'min' ? 'minimum' : 'maximum';
}

/** Reads a path as zod does, which also sees inherited members and those of any class. */
function propertyAt(root: unknown, keys: PropertyKey[]): unknown {
  return keys.reduce((value, key) => (value as Record<PropertyKey, unknown> | null)?.[key], root);
}
