import { isObject } from '@ydocs/base/internal';
import { copyObject } from '@ydocs/core/internal';
import { ANNOTATION_CONTEXT, validateAnnotation, type Agent } from '@ydocs/schema/annotation';
import { IRI } from '@ydocs/schema/internal';
import { invalid } from './errors.js';

/** The keys that the extension context defines. */
export const STATUS = 'ydocs:status';
export const ORIGINAL = 'ydocs:original';
export const AROUND = 'ydocs:around';
export const TWINS = 'ydocs:twins';
export const ORPHANED = 'ydocs:orphaned';
export const IN_PARTS = 'ydocs:inParts';
export const UNIQUE = 'ydocs:unique';
export const RETARGETED = 'ydocs:retargeted';
export const OUTPUT = 'ydocs:output';
export const DOCUMENT = 'ydocs:document';

const PROBE = { '@context': ANNOTATION_CONTEXT, id: 'urn:a', type: 'Annotation', target: 'urn:a' };

export const isIri = (id: unknown): boolean => typeof id === 'string' && IRI.test(id);

/** A property's values, which JSON-LD writes with or without a list. */
export function many(value: unknown): unknown[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? [...value] : [value];
}

export const withoutFragment = (iri: string): string => iri.split('#', 1)[0];

export const now = (): string => new Date().toISOString();

/** A random `urn:uuid:`. `crypto.randomUUID` is missing from pages that are not served securely. */
export function newIri(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return `urn:uuid:${hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
}

/** Checks a caller's creator or generator, and returns it as W3C JSON has it. */
export function checkAgent(
  value: unknown,
  key: 'creator' | 'generator',
): Agent | string | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'string') {
    const name = value.toWellFormed();
    return isIri(name) ? name : { type: key === 'creator' ? 'Person' : 'Software', name };
  }
  const agent = copyObject(value, key);
  const { issues } = validateAnnotation({ ...PROBE, [key]: agent });
  if (issues.length) throw invalid(issues);
  return agent;
}

/** A copy of the first of a property's agents. */
export function agentOf(value: unknown): Agent | undefined {
  const [first] = many(value);
  if (typeof first === 'string') return { id: first };
  return isObject(first) ? structuredClone(first) : undefined;
}
