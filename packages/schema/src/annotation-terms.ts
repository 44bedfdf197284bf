/** The context that every Web Annotation names. */
export const ANNOTATION_CONTEXT = 'http://www.w3.org/ns/anno.jsonld';

/** The JSON-LD context of the terms that ydocs adds to the model. Exports hold it inline. */
export const EXTENSION_CONTEXT = {
  ydocs: 'urn:ydocs:annotations:v1#',
  'ydocs:document': { '@type': '@id' },
  'ydocs:around': { '@container': '@list' },
  'ydocs:twins': { '@container': '@list' },
} as const;

export const IRI =
  // eslint-disable-next-line no-control-regex -- an IRI has none
  /^[A-Za-z][A-Za-z0-9+.-]*:[^\u0000-\u0020\u007f-\u009f<>"{}|\\^`]*$/u;

const LEAP_YEAR = '(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)';
const DAY =
  '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const TIME = '(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
export const DATE_TIME = /* @__PURE__ */ new RegExp(
  `^-?(?:[1-9]\\d{0,8})?(?:\\d{4}-${DAY}|${LEAP_YEAR}-02-29)T${TIME}Z$`,
  'u',
);
