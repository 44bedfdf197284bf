import { pointer } from '@ydocs/base/internal';
import type { ErrorObject } from 'ajv';
import type { Issue } from './issue.js';

/** A function that ajv compiled. */
export interface Check {
  (value: unknown): boolean;
  /** The faults that the last call found. */
  errors?: ErrorObject[] | null;
}

/** Runs a check and gives its faults, each at the value that is wrong or missing. */
export function ajvIssues(check: Check, value: unknown): Issue[] {
  if (check(value)) return [];
  const errors = check.errors ?? [];
  check.errors = null;
  // These only repeat that something inside them failed.
  return errors
    .filter(({ keyword }) => keyword !== 'if' && keyword !== 'propertyNames')
    .map(toIssue);
}

function toIssue(error: ErrorObject): Issue {
  const { keyword: code, params, propertyName, message = code } = error;
  const path =
    propertyName === undefined ? error.instancePath : pointer(error.instancePath, propertyName);
  const extra: unknown = params.additionalProperty ?? params.unevaluatedProperty;
  if (extra !== undefined) {
    return {
      path: pointer(path, String(extra)),
      code: 'additionalProperties',
      message: 'not allowed here',
    };
  }
  switch (code) {
    case 'required':
      return { path: pointer(path, params.missingProperty), code, message: 'required' };
    case 'type':
      return { path, code, message: `must be ${[params.type].flat().join(' or ')}` };
    case 'const':
      return notAmong(path, [params.allowedValue]);
    case 'enum':
      return notAmong(path, params.allowedValues);
    case 'false schema':
      return error.schemaPath.endsWith('/else/false schema')
        ? noBranch(path)
        : { path, code: 'not', message: 'not allowed here' };
    default:
      return { path, code, message };
  }
}

/** The fault of a value that is none of those allowed. */
export function notAmong(path: string, allowed: readonly unknown[]): Issue {
  const names = allowed.map((value) => (typeof value === 'bigint' ? value : JSON.stringify(value)));
  return { path, code: 'enum', message: `must be ${names.join(' or ')}` };
}

/** The fault of a value that fails a union, when no one branch is clearly meant. */
export function noBranch(path: string): Issue {
  return { path, code: 'union', message: 'must match one of the allowed forms' };
}
