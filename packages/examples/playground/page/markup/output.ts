import { h } from '../dom.js';
import { imageUrl, renderHtml, renderMarkdown, textOf, type Bundle } from './markup.js';

// eslint-disable-next-line no-control-regex -- terminal colours begin with an escape
const TERMINAL_CODES = /\x1b\[[\d;]*[A-Za-z]/g;

function plain(text: unknown, isError = false): HTMLElement {
  return h('pre', isError ? { class: 'error' } : {}, textOf(text).replace(TERMINAL_CODES, ''));
}

function richest(data: Bundle, path: string): HTMLElement {
  const src = imageUrl(data);
  if (src) return h('img', { src, alt: textOf(data['text/plain'] ?? 'Image') });
  if (data['text/html']) return h('div', {}, renderHtml(textOf(data['text/html']), path));
  const prose = data['text/markdown'] ?? data['text/latex'];
  if (prose) return h('div', {}, renderMarkdown(textOf(prose), path));
  return plain(data['text/plain'] ?? 'This kind of output is not shown.');
}

/** A saved output. A document may be invalid, so no field is relied on. */
export function outputView(output: Bundle, path: string): HTMLElement {
  if (output.output_type === 'stream') return plain(output.text, output.name === 'stderr');
  if (output.output_type === 'error') {
    const traceback = Array.isArray(output.traceback) ? output.traceback.join('\n') : '';
    return plain(traceback || `${output.ename}: ${output.evalue}`, true);
  }
  return richest((output.data ?? {}) as Bundle, path);
}
