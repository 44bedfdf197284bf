import { stringEnd, type Outline } from './outline.js';

/** How new material is spelled. */
export interface Style {
  /** One level of indentation. */
  indent: string;
  /** The line end, or nothing for a file on one line. */
  newline: string;
  /** What stands between a key and its value. */
  colon: string;
  /** What stands between two values on one line. */
  comma: string;
  /** Whether characters outside ASCII are escaped. */
  ascii: boolean;
}

/** The line end and indentation that white space ends with; empty if it stays on one line. */
export function marginOf(space: string): string {
  const at = Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r'));
  if (at < 0) return '';
  return space.slice(space[at] === '\n' && space[at - 1] === '\r' ? at - 1 : at);
}

/** The habits of a file, taken from its outermost object or array. `usual` fills in for an empty one. */
export function styleOf(outline: Outline, usual: Style): Style {
  const { text, root } = outline;
  const { starts, ends } = outline.children(root);
  if (starts.length === 0) return { ...usual, newline: /\r\n?|\n/.exec(text)?.[0] ?? '\n' };
  const margin =
    marginOf(text.slice(root + 1, starts[0])) ||
    marginOf(text.slice(ends[0], starts[1] ?? ends[0]));
  const indent = margin.replace(/^[\r\n]+/, '').replace(/,.*/, '');
  const outer = marginOf(`\n${text.slice(0, root)}`).replace(/^[\r\n]+/, '');
  const colon =
    text[root] === '{'
      ? text.slice(stringEnd(text, starts[0]), outline.valueAfter(starts[0]))
      : usual.colon;
  return {
    indent: indent.startsWith(outer) ? indent.slice(outer.length) : indent,
    newline: /^[\r\n]*/.exec(margin)?.[0] ?? '',
    colon: /^ {0,2}: {0,2}$/.test(colon) ? colon : ': ',
    comma: colon.endsWith(' ') ? ', ' : ',',
    ascii: /(?<!\\)\\u(?!00[0-7])[\da-f]{4}/i.test(text) && !/[\x80-\uffff]/.test(text),
  };
}
