// Relates rendered Markdown to its source, where threads are anchored. Rendering keeps the order of
// the words and signs that it shows, so a diff of those pairs them up.
import { diffArrays } from 'diff';
import { MATHS } from './maths.js';

const TOKEN = /[\p{L}\p{N}]+|\S/gu;
/** Code, which is shown as it is: fenced, indented, or in a line. */
const CODE = /(```[^]*?```|(?<=^|\n\n)(?: {4}(?![-*+\d]).*\n?)+|`[^`\n]+`)/;
/** What the rest of the source has, and the page does not show as text. */
const UNSHOWN = [
  /<!--[^]*?-->|<\/?[a-z][\w-]*(\s[^<>]*)?\/?>|&#?\w+;/gi,
  // Images, links' addresses, and their definitions.
  /!\[[^\]\n]*\]|\]\((?:[^()\n]|\([^()\n]*\))*\)|\]\[[^\]\n]*\]|^\[[^\]\n]+\]: .*/gm,
  // Lines that only rule, and the marks of quotations, lists and headings.
  /^(?=.*(?:--|==|-\|))[-=|: ]+$/gm,
  /^[ >]*(?:(?:[-*+]|\d+[.)]) +(?:\[[ x]\])?|#+ )?/gm,
  new RegExp(MATHS, 'g'),
];

/** A word or a sign: where it is in a text node, and where in the source. */
interface Pair {
  node: Text;
  offset: number;
  length: number;
  source: number;
}

function pairUp(root: HTMLElement, source: string): Pair[] {
  const shown: (Omit<Pair, 'source'> & { text: string })[] = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (node.parentElement!.closest('var[lang^="tex"]')) continue;
    for (const { 0: text, index } of node.data.matchAll(TOKEN))
      shown.push({ node, offset: index, length: text.length, text });
  }
  const blank = (text: string): string => ' '.repeat(text.length);
  const visible = source.split(CODE).map((piece, i) => {
    const patterns = i % 2 ? [/^```.*/] : UNSHOWN;
    return patterns.reduce((text, pattern) => text.replace(pattern, blank), piece);
  });
  const written = [...visible.join('').matchAll(TOKEN)];
  const changes = diffArrays(
    shown.map(({ text }) => text),
    written.map(([text]) => text),
    { maxEditLength: 5000 },
  );
  const pairs: Pair[] = [];
  let i = 0;
  let j = 0;
  for (const { added, removed, count } of changes ?? []) {
    for (let n = 0; n < count && !added && !removed; n++)
      pairs.push({ ...shown[i + n], source: written[j + n].index });
    if (!added) i += count;
    if (!removed) j += count;
  }
  return pairs;
}

/** The range of the source that a selection in its rendering covers. */
export function toSource(
  root: HTMLElement,
  source: string,
  range: Range,
): { start: number; end: number } | undefined {
  const covered = pairUp(root, source).flatMap(({ node, offset, length, source }) => {
    const from = node === range.startContainer ? Math.max(0, range.startOffset - offset) : 0;
    const to = node === range.endContainer ? Math.min(length, range.endOffset - offset) : length;
    return range.intersectsNode(node) && from < to
      ? { start: source + from, end: source + to }
      : [];
  });
  if (!covered.length) return undefined;
  const { start } = covered[0];
  const { end } = covered.at(-1)!;
  // With one of a pair of `**` goes the other, or a replacement would leave that behind.
  const partner = (signs = ''): number =>
    signs && source.slice(start, end).split(signs).length % 2 === 0 ? signs.length : 0;
  const [before] = /[*_`~]*$/.exec(source.slice(Math.max(0, start - 3), start))!;
  const [after] = /^[*_`~]*/.exec(source.slice(end, end + 3))!;
  return { start: start - partner(before), end: end + partner(after) };
}

/** For each range of the source, where it is shown. */
export function toRendered(
  root: HTMLElement,
  source: string,
  ranges: { start: number; end: number }[],
): Range[] {
  const pairs = ranges.length ? pairUp(root, source) : [];
  return ranges.flatMap(({ start, end }) => {
    const covered = pairs.filter(({ source, length }) => source < end && start < source + length);
    if (!covered.length) return [];
    const first = covered[0];
    const last = covered.at(-1)!;
    const range = new Range();
    range.setStart(first.node, first.offset + Math.max(0, start - first.source));
    range.setEnd(last.node, last.offset + Math.min(last.length, end - last.source));
    return range;
  });
}
