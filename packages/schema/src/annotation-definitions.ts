// The W3C Web Annotation Data Model. Unknown keys and types are allowed everywhere, as it requires.
import { z } from 'zod';
import {
  absent,
  having,
  listWith,
  onlyType,
  present,
  ruled,
  typed,
  typeOtherThan,
  type Many,
  type Rule,
} from './annotation-rules.js';
import { ANNOTATION_CONTEXT, DATE_TIME, IRI } from './annotation-terms.js';

const iri = z.string().regex(IRI);
const dateTime = z.string().regex(DATE_TIME);
const count = z.int().min(0);
const strings = z.union([z.string(), z.array(z.string())]).optional();
const iris = z.union([iri, z.array(iri)]).optional();

function link<T>(object: z.ZodType<T>): z.ZodType<string | T> {
  return z.union([iri, object]);
}

function links<T>(object: z.ZodType<T>, least = 0): z.ZodType<Many<string | T>> {
  return z.union([iri, object, z.array(link(object)).min(least)]);
}

const identity = { id: iri.optional(), type: strings };

const agentFields = having({
  ...identity,
  name: strings,
  nickname: strings,
  email: strings,
  email_sha1: strings,
  homepage: iris,
});

/** A person, an organisation or a program. */
export type Agent = z.infer<typeof agentFields>;

const agents: z.ZodOptional<z.ZodType<Many<string | Agent>>> = links(agentFields).optional();

// The terms of schema.org need their prefix.
const audience = having({
  id: iri.optional(),
  type: iris,
  audienceType: absent,
  educationalRole: absent,
  geographicArea: absent,
});

const described = having({
  ...identity,
  creator: agents,
  generator: agents,
  created: dateTime.optional(),
  modified: dateTime.optional(),
  generated: dateTime.optional(),
  audience: links<Record<string, unknown>>(audience).optional(),
  rights: iris,
  canonical: iri.optional(),
  via: iris,
});

/** A selector or a state: `type` tells which, and what other keys it has. */
export interface Selector {
  [key: string]: unknown;
  /** Its own IRI. */
  id?: string;
  /** Its class, such as `TextQuoteSelector`. */
  type?: Many<string>;
  /** Alternative ways to narrow it. */
  refinedBy?: Many<string | Selector>;
}

const text = { value: z.string() };
const span = { start: count, end: count };
const timeWith = (key: string): z.ZodType =>
  having({ type: z.literal('TimeState'), [key]: present });

const selector: z.ZodType<Selector> = ruled(
  having({
    ...identity,
    refinedBy: z.lazy(() => selectors).optional(),
    startSelector: z.lazy(() => link(selector)).optional(),
    endSelector: z.lazy(() => link(selector)).optional(),
  }),
  onlyType('FragmentSelector', { ...text, conformsTo: iri.optional() }),
  onlyType('CssSelector', text),
  onlyType('XPathSelector', text),
  onlyType('TextQuoteSelector', {
    exact: z.string(),
    prefix: z.string().optional(),
    suffix: z.string().optional(),
  }),
  onlyType('TextPositionSelector', span),
  onlyType('DataPositionSelector', span),
  onlyType('SvgSelector', { value: z.string().optional() }),
  onlyType('RangeSelector', { startSelector: present, endSelector: present }),
  onlyType('HttpRequestState', text),
  onlyType('TimeState', {
    sourceDate: z.union([dateTime, z.array(dateTime)]).optional(),
    sourceDateStart: dateTime.optional(),
    sourceDateEnd: dateTime.optional(),
    cached: iris,
  }),
  [timeWith('sourceDate'), having({ sourceDateStart: absent, sourceDateEnd: absent })],
  [timeWith('sourceDateStart'), having({ sourceDateEnd: present })],
  [timeWith('sourceDateEnd'), having({ sourceDateStart: present })],
);
const selectors: z.ZodType<Many<string | Selector>> = links(selector);

const resourceFields = described.extend({
  format: strings,
  language: strings,
  processingLanguage: z.string().optional(),
  textDirection: z.enum(['ltr', 'rtl', 'auto']).optional(),
  accessibility: strings,
  purpose: strings,
  value: z.string().optional(),
  styleClass: strings,
  renderedVia: agents,
  selector: selectors.optional(),
  state: selectors.optional(),
});

/** A body or a target: external, textual, specific, or a choice. */
export interface Resource extends z.infer<typeof resourceFields> {
  /** What a specific resource is a part or a view of. */
  source?: string | Resource;
  /** The options of a choice. */
  items?: (string | Resource)[];
}

const undescribed = { source: absent, value: absent, items: absent };
const resourceWith = (...rules: Rule[]): z.ZodType<Resource> =>
  ruled(
    resourceFields.extend({
      source: z.lazy(() => link(resource)).optional(),
      items: z.array(z.lazy(() => link(resource))).optional(),
      scope: z.lazy(() => links(resource)).optional(),
    }),
    [typed('TextualBody'), having({ value: present })],
    onlyType('Choice', { items: present }),
    [having({ items: present, id: absent }), having({ type: present })],
    ...[typed('SpecificResource'), having({ selector: present }), having({ state: present })].map(
      (when): Rule => [when, having({ source: present })],
    ),
    [having({ ...undescribed, type: absent, selector: absent }), having({ id: present })],
    [
      having({
        ...undescribed,
        type: z.enum(['Dataset', 'Image', 'Video', 'Sound', 'Audio', 'Text']),
      }),
      having({ id: present }),
    ],
    ...rules,
  );
const resource: z.ZodType<Resource> = resourceWith();

// What a body does not hold, it must name.
const body = resourceWith([
  having({
    ...undescribed,
    selector: absent,
    type: typeOtherThan('TextualBody', 'SpecificResource', 'Choice'),
  }),
  having({ id: present }),
]);

const context = z.union([z.literal(ANNOTATION_CONTEXT), listWith(ANNOTATION_CONTEXT).min(2)]);
const classOf = (name: string): z.ZodType<Many<string>> =>
  z.union([z.literal(name), listWith(name)]) as z.ZodType<Many<string>>;

const annotationFields = described.extend({
  '@context': context.optional(),
  id: iri,
  type: classOf('Annotation'),
  motivation: strings,
  body: links(body).optional(),
  bodyValue: z.string().optional(),
  target: links(resource, 1),
  stylesheet: link<Record<string, unknown>>(
    having({
      id: iri.optional(),
      type: z.literal('CssStylesheet').optional(),
      value: z.string().optional(),
    }),
  ).optional(),
});

/** Bodies, related to targets. Inside a page it needs no `@context`. */
export type Annotation = z.infer<typeof annotationFields>;

const oneBody: Rule = [having({ body: present }), having({ bodyValue: absent })];
const annotation: z.ZodType<Annotation> = ruled(annotationFields, oneBody);
const reference = link<Record<string, unknown>>(
  having({ id: iri, label: strings, total: count.optional() }),
).optional();

const pageFields = having({
  '@context': context.optional(),
  id: iri,
  type: classOf('AnnotationPage'),
  items: z.array(link(annotation)).min(1),
  partOf: reference,
  next: reference,
  prev: reference,
  startIndex: count.optional(),
});

/** One or more annotations of a collection, in order. */
export type AnnotationPage = z.infer<typeof pageFields>;

const page: z.ZodType<AnnotationPage> = pageFields;
const collectionFields = described.extend({
  '@context': context,
  id: iri,
  type: classOf('AnnotationCollection'),
  label: strings,
  total: count.optional(),
  first: link(page).optional(),
  last: reference,
});

/** An ordered set of annotations, in pages. An empty one has no page. */
export type AnnotationCollection = z.infer<typeof collectionFields>;

/** An annotation that stands alone. */
export const annotationSchema: z.ZodType<Annotation> = ruled(
  annotationFields.extend({ '@context': context }),
  oneBody,
);

/** A page that stands alone. */
export const annotationPageSchema: z.ZodType<AnnotationPage> = pageFields.extend({
  '@context': context,
});

/** A collection, with its first page if that is embedded. */
export const annotationCollectionSchema: z.ZodType<AnnotationCollection> = ruled(collectionFields, [
  having({ total: z.number().min(1) }),
  having({ first: present }),
]);
