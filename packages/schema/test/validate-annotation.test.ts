import { readFileSync } from 'node:fs';
import { ANNOTATION_CONTEXT, createValidator, validateAnnotation } from '@ydocs/schema';
import {
  annotationCollectionSchema,
  annotationPageSchema,
  annotationSchema,
} from '@ydocs/schema/zod';
import { describeWithData } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';

const published = (name: string) =>
  createValidator(
    JSON.parse(
      readFileSync(
        new URL(`../../../schemas/annotation/${name}.schema.json`, import.meta.url),
        'utf8',
      ),
    ),
  );
const others = {
  Annotation: [createValidator(annotationSchema), published('v1')],
  AnnotationPage: [createValidator(annotationPageSchema), published('v1.page')],
  AnnotationCollection: [createValidator(annotationCollectionSchema), published('v1.collection')],
};
const faults = (value: unknown) =>
  [...new Set(validateAnnotation(value).issues.map(({ path }) => path))].sort();

/** The faults, once zod and the published schema have given the same verdict. */
function agreed(value: any): string[] {
  const paths = faults(value);
  for (const validate of others[value.type as 'Annotation'] ?? others.Annotation)
    expect(validate(value).valid).toBe(!paths.length);
  return paths;
}

const item = { id: 'urn:a:1', type: 'Annotation', target: 'urn:a:doc' };
const note = { '@context': ANNOTATION_CONTEXT, ...item };
const page = {
  '@context': ANNOTATION_CONTEXT,
  id: 'urn:a:p',
  type: 'AnnotationPage',
  items: [item],
};
const collection = { '@context': ANNOTATION_CONTEXT, id: 'urn:a:c', type: 'AnnotationCollection' };
const selecting = (selector: unknown) => ({ ...note, target: { source: 'urn:a:doc', selector } });
const time = '2024-02-29T12:00:00.5Z';

it.each([
  [{ type: 'Custom', start: 'anywhere' }],
  [{ type: 'TextPositionSelector', start: 9, end: 2 }],
  [{ type: 'TextPositionSelector', start: -1, end: 2 }, '/start'],
  [{ type: 'DataPositionSelector', start: 1, end: 2.5 }, '/end'],
  [{ type: 'TextQuoteSelector', prefix: 'a' }, '/exact'],
  [{ type: ['CssSelector', 'Custom'], value: 'p' }, '/type'],
  [
    { type: 'CssSelector', value: 'p', refinedBy: [{ type: 'XPathSelector' }] },
    '/refinedBy/0/value',
  ],
  [{ type: 'RangeSelector', startSelector: 'urn:a:s' }, '/endSelector'],
  [{ type: 'TimeState', sourceDateStart: time }, '/sourceDateEnd'],
  [
    { type: 'TimeState', sourceDate: time, sourceDateStart: time, sourceDateEnd: time },
    '/sourceDateEnd',
    '/sourceDateStart',
  ],
  [{ type: 'HttpRequestState' }, '/value'],
])('judges the selector %j', (selector, ...paths) => {
  expect(agreed(selecting(selector))).toEqual(paths.map((path) => `/target/selector${path}`));
});

it.each([
  [{ ...note, created: time }],
  [{ ...note, created: '2023-02-29T12:00:00Z' }, '/created'],
  [{ ...note, created: '2023-02-01T12:00:00+00:00' }, '/created'],
  [{ ...note, '@context': [ANNOTATION_CONTEXT] }, '/@context'],
  [{ ...note, target: [] }, '/target'],
  [{ ...note, target: { type: 'Image' } }, '/target/id'],
  [{ ...note, audience: { type: 'Audience' } }, '/audience/type'],
  [{ ...note, stylesheet: { type: 'Sass' } }, '/stylesheet/type'],
  [{ ...page, items: [] }, '/items'],
  [{ ...page, items: [{ ...item, id: '1' }] }, '/items/0/id'],
  [{ ...collection, total: 0 }],
  [{ ...collection, total: 1 }, '/first'],
  [{ ...collection, label: 3, first: { ...page, startIndex: -1 } }, '/first/startIndex', '/label'],
])('judges %j', (value, ...paths) => expect(agreed(value)).toEqual(paths));

it('checks what a schema cannot', () => {
  expect(faults({ ...collection, total: 2, first: page })).toEqual(['/first/next']);
  const svg = (value: string) => faults(selecting({ type: 'SvgSelector', value }));
  expect(svg('<?xml version="1.0"?><svg a="&lt;"><!-- & --><g/></svg>\n')).toEqual([]);
  for (const bad of ['', 'text', '<svg>', '<a><b></a></b>', '<a b=1/>', '<a/><a/>', '<a>&</a>'])
    expect(svg(bad)).toEqual(['/target/selector/value']);
});

it('words its faults, and bounds its work', () => {
  expect(
    validateAnnotation({ ...note, id: '1', created: 'today' }).issues.map(({ message }) => message),
  ).toEqual([expect.stringContaining('an IRI'), expect.stringContaining('in UTC')]);
  const loop: any = {};
  loop.refinedBy = [loop, loop];
  expect(validateAnnotation(selecting(loop)).issues[0].code).toBe('depth');
  expect(validateAnnotation({ ...page, items: Array(200_000).fill({}) }).issues.at(-1)!.code).toBe(
    'truncated',
  );
  expect(faults(null)).toEqual(['']);
});

describeWithData('the W3C samples', (data) => {
  const rows = () =>
    readFileSync(`${data}/w3c/index.tsv`, 'utf8')
      .split('\n')
      .slice(1)
      .filter(Boolean)
      .map((line) => line.split('\t'));
  const read = (file: string) => readFileSync(`${data}/w3c/${file}`, 'utf8');

  it('accepts the valid ones', () => {
    const valid = rows().filter((row) => row[4] === 'valid');
    expect(valid).toHaveLength(90);
    for (const [file] of valid) expect(agreed(JSON.parse(read(file))), file).toEqual([]);
  });

  it('rejects each repaired invalid one at its fault', () => {
    const invalid = rows().filter(
      (row) => row[4] === 'invalid' && row[9] !== 'unparsable-on-purpose',
    );
    expect(invalid).toHaveLength(39);
    for (const [file, , , , , , , , all, flags] of invalid) {
      const value = JSON.parse(read(file).replace(/,(\s*})/g, '$1'));
      const paths = new Set(all.split(' ').map((fault) => fault.slice(fault.indexOf('@') + 1)));
      if (flags.includes('two-ids') && paths.delete('/id')) value.id = value.id[0];
      if (flags.includes('no-source') && paths.delete('/target/source'))
        value.target.source = 'urn:a:doc';
      expect(agreed(value), file).toEqual([...paths].sort());
    }
  });
});
