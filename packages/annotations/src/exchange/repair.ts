// Mends what real tools write, in place. What cannot be mended is left for the validator.
import { isObject, pointer } from '@ydocs/base/internal';
import { sortKeys } from '@ydocs/core/internal';
import { ANNOTATION_CONTEXT } from '@ydocs/schema/annotation';
import type { Issue } from '@ydocs/schema';
import type { Json } from '../store.js';
import { isIri, many, withoutFragment } from '../terms.js';
import { idByPlace, needsId } from './body-ids.js';
import { md5Of } from './rfc5147.js';

const DATES = [
  'created',
  'modified',
  'generated',
  'sourceDate',
  'sourceDateStart',
  'sourceDateEnd',
];
const NESTED = ['selector', 'state', 'refinedBy', 'startSelector', 'endSelector'];
const OPTIONAL = new Set([
  ...DATES,
  ...NESTED,
  'id',
  'body',
  'creator',
  'generator',
  'motivation',
  'purpose',
  'prefix',
  'suffix',
  'name',
  'format',
  'language',
]);
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const WELL_SPELLED = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;
const DATE =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d?)(?::(\d\d?)([.,]\d+)?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?)?$/i;

/** A time in UTC, for one that is unpadded or has an offset. Without a zone it is taken as UTC. */
function toUtc(value: string): string {
  if (WELL_SPELLED.test(value)) return value;
  const match = DATE.exec(value.trim());
  if (!match) return value;
  const [year, ...rest] = match.slice(1, 7).map((field = '0') => field.padStart(2, '0'));
  const local = `${year}-${rest[0]}-${rest[1]}T${rest.slice(2).join(':')}`;
  const time = new Date(`${local}Z`);
  if (!time.toJSON()?.startsWith(local)) return value;
  const [fraction = '', sign, hours = 0, minutes = 0] = match.slice(7);
  const offset = (Number(hours) * 60 + Number(minutes)) * 60_000;
  time.setTime(time.getTime() + (sign === '-' ? offset : -offset));
  return `${time.toISOString().slice(0, -5)}${fraction.replace(',', '.')}Z`;
}

/** Escapes what an IRI cannot hold. */
const escaped = (text: string): string => text.replace(/[\s<>"{}|\\^`]/g, encodeURIComponent);

/** The IRI that stands for another tool's id, the same on every import. */
function toIri(id: string): string {
  if (isIri(escaped(id))) return escaped(id);
  const name = id.replace(/^#/, '');
  return UUID.test(name) ? `urn:uuid:${name}` : `urn:ydocs:id:${encodeURIComponent(name)}`;
}

export class Repairer {
  constructor(
    private readonly source: string,
    private readonly warnings: Issue[],
  ) {}

  /** The contexts that an annotation, page or collection names, the standard one spelled rightly. */
  contexts(node: Json, path: string): unknown[] {
    // Those of a page or a collection are stored too, with each of its annotations.
    this.#nullNonFinite(node, '@context', path);
    return many(node['@context']).map((context) => {
      if (context !== ANNOTATION_CONTEXT.replace('http', 'https')) return context;
      this.#warn(`${path}/@context`, `read as ${ANNOTATION_CONTEXT}`);
      return ANNOTATION_CONTEXT;
    });
  }

  annotation(node: Json, path: string): void {
    if ((node.id ?? '') === '') {
      node.id = `urn:ydocs:md5:${md5Of(JSON.stringify(sortKeys(node)))}`;
      this.#warn(`${path}/id`, `missing, read as ${node.id}`);
    }
    this.#resource(node, path);
    this.#each(node, 'body', path, (body, at) => {
      if (isObject(body)) this.#resource(body, at);
      return typeof body === 'string' && !isIri(body) ? { type: 'TextualBody', value: body } : body;
    });
    many(node.body).forEach((body, index) => {
      if (!needsId(body) || typeof node.id !== 'string') return;
      body.id = idByPlace(node.id, body, index);
      const at = Array.isArray(node.body) ? `${path}/body/${index}` : `${path}/body`;
      this.#warn(`${at}/id`, `missing, read as ${body.id}`);
    });
    const isReply = many(node.motivation).includes('replying');
    this.#each(node, 'target', path, (target, at) => {
      if (isObject(target) && target.selector != null && target.source == null) {
        target.source = this.source;
        this.#warn(`${at}/source`, `missing, read as ${this.source}`);
      }
      return this.#link(target, at, isReply ? toIri : this.#absolute);
    });
  }

  /**
   * Replaces each `NaN` and `Infinity` with null, as storing it in JSON would do silently. Call it
   * after validation, which refuses them wherever the model needs a real number.
   */
  numbers(node: Json, path: string): void {
    for (const key of Object.keys(node)) this.#nullNonFinite(node, key, path);
  }

  #nullNonFinite(node: Json, key: string, path: string): void {
    const value = node[key];
    if (typeof value === 'object' && value !== null) {
      this.numbers(value as Json, pointer(path, key));
    } else if (typeof value === 'number' && !Number.isFinite(value)) {
      node[key] = null;
      this.#warn(pointer(path, key), `${value}, which JSON cannot hold, read as null`);
    }
  }

  #warn(path: string, message: string): void {
    this.warnings.push({ path, code: 'repaired', message });
  }

  /** Replaces each value of a key, with a warning for those that change. */
  #each(
    node: Json,
    key: string,
    path: string,
    mend: (value: unknown, path: string) => unknown,
  ): void {
    const value = node[key];
    if (value === undefined) return;
    const mendAt = (old: unknown, at: string): unknown => {
      const fresh = mend(old, at);
      if (fresh !== old) this.#warn(at, `read as ${JSON.stringify(fresh).slice(0, 200)}`);
      return fresh;
    };
    const at = pointer(path, key);
    node[key] = Array.isArray(value)
      ? value.map((item, i) => mendAt(item, `${at}/${i}`))
      : mendAt(value, at);
  }

  /** Mends a reference to a resource, or the resource. */
  #link(value: unknown, path: string, mendIri: (iri: string) => string): unknown {
    if (isObject(value)) this.#resource(value, path, mendIri);
    return typeof value === 'string' && !isIri(value) ? mendIri(value) : value;
  }

  #resource(node: Json, path: string, mendIri = this.#absolute): void {
    for (const key of Object.keys(node)) {
      if (node[key] !== null || !OPTIONAL.has(key)) continue;
      delete node[key];
      this.#warn(pointer(path, key), 'null, read as absent');
    }
    // Only an external target's id is an address. Any other is a name.
    const isAddress = /\/(target|source)(\/\d+)?$/.test(path) && node.source === undefined;
    const mendId = isAddress ? mendIri : toIri;
    this.#each(node, 'id', path, (id) => {
      const needsMending = typeof id === 'number' || (typeof id === 'string' && !isIri(id));
      return needsMending ? mendId(String(id)) : id;
    });
    for (const key of DATES)
      this.#each(node, key, path, (date) => (typeof date === 'string' ? toUtc(date) : date));
    for (const [key, type] of [
      ['creator', 'Person'],
      ['generator', 'Software'],
    ]) {
      this.#each(node, key, path, (agent, at) => {
        if (isObject(agent)) this.#resource(agent, at);
        return typeof agent === 'string' && !isIri(agent) ? { type, name: agent } : agent;
      });
    }
    for (const key of ['source', 'items', ...NESTED]) {
      this.#each(node, key, path, (value, at) => this.#link(value, at, mendIri));
    }
  }

  /** Resolves a relative address against the document's. */
  readonly #absolute = (address: string): string => {
    const relative = escaped(address);
    if (isIri(relative)) return relative;
    const base = withoutFragment(this.source);
    const name = withoutFragment(relative);
    const tail = name.replace(/^\.?\//, '');
    const isOurs = !tail || [tail, encodeURI(tail)].some((end) => base.endsWith(`/${end}`));
    // A source without a path, such as a URN, has no neighbours to name.
    if (isOurs || !URL.canParse(relative, base)) return base + relative.slice(name.length);
    return new URL(relative, base).href;
  };
}
