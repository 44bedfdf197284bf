import type { IMimeBundle, IOutput } from '@jupyterlab/nbformat';
import { h } from '../dom.js';
import { imageUrl, renderHtml, renderMarkdown, textOf } from '../markup.js';

// eslint-disable-next-line no-control-regex -- terminal colours begin with an escape
const TERMINAL_CODES = /\x1b\[[\d;]*[A-Za-z]/g;

function plain(text: unknown, isError = false): HTMLElement {
  return h('pre', isError ? { class: 'error' } : {}, textOf(text).replace(TERMINAL_CODES, ''));
}

function richest(data: IMimeBundle): HTMLElement {
  const src = imageUrl(data);
  if (src) return h('img', { src, alt: textOf(data['text/plain'] ?? 'Image') });
  if (data['text/html']) return h('div', {}, renderHtml(textOf(data['text/html'])));
  if (data['text/markdown']) return h('div', {}, renderMarkdown(textOf(data['text/markdown'])));
  return plain(data['text/plain'] ?? 'This kind of output is not shown.');
}

/** A saved output. A document may be invalid, so no field is relied on. */
export function outputView(output: IOutput): HTMLElement {
  if (output.output_type === 'stream') return plain(output.text, output.name === 'stderr');
  if (output.output_type === 'error') {
    const traceback = Array.isArray(output.traceback) ? output.traceback.join('\n') : '';
    return plain(traceback || `${output.ename}: ${output.evalue}`, true);
  }
  return richest((output.data ?? {}) as IMimeBundle);
}
