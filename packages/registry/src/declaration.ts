import type { DocumentType } from '@ydocs/core';

/** How a type joins a registry. */
export interface RegisterOptions {
  /** Who provides it, such as a package's name. Errors quote it; the default is `the application`. */
  owner?: string;
  /** Lets it take the name, extensions and media types of earlier types, until it is disposed. */
  override?: boolean;
}

/** A type whose code is imported only when it is needed. */
export interface TypeDeclaration extends RegisterOptions {
  /** The same as the type's. */
  name: string;
  /** The same as the type's. Without them, a lookup by any path has to import it. */
  extensions?: readonly string[];
  /** The same as the type's. Without them, a lookup by any media type has to import it. */
  mimeTypes?: readonly string[];
  /** Imports the type. */
  load(): Promise<DocumentType>;
  /** Imports it for the synchronous lookups, or gives null if only `load` can. */
  loadSync?(): DocumentType | null;
}

/** The two kinds of key that a type claims besides its name. */
export const CLAIMS = ['extensions', 'mimeTypes'] as const;
export type Claim = (typeof CLAIMS)[number];

const FORMS: Record<Claim, [pattern: RegExp, example: string]> = {
  extensions: [/^\.[^/\\]+$/, '.board'],
  mimeTypes: [/^[^\s/;]+\/[^\s/;]+$/, 'application/x-board+json'],
};

/** What is wrong with the members that a type and a declaration share, and with its `methods`. */
export function faultIn(value: unknown, methods: string[]): string | undefined {
  if (Object(value) !== value) return `it is ${String(value)}, not an object`;
  const members = value as Record<string, unknown>;
  if (typeof members.name !== 'string' || !members.name) return 'it has no name';
  for (const claim of CLAIMS) {
    const [pattern, example] = FORMS[claim];
    const keys = members[claim] ?? [];
    if (!Array.isArray(keys) || keys.some((key) => typeof key !== 'string' || !pattern.test(key)))
      return `its ${claim} must be a list such as ["${example}"]`;
  }
  const missing = methods.filter((method) => typeof members[method] !== 'function');
  return missing.length ? `it has no method ${missing.join(', ')}` : undefined;
}

/** Why a value is not a `DocumentType`; nothing if it is one. */
export function faultInType(type: unknown): string | undefined {
  const fault = faultIn(type, ['create', 'read', 'write', 'validate']);
  return fault ?? ((type as DocumentType).extensions ? undefined : 'it has no extensions');
}
