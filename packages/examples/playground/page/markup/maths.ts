import katex from 'katex';
import 'katex/dist/katex.min.css';
import type { TokenizerAndRendererExtension } from 'marked';
import { h } from '../dom.js';

/** As Jupyter writes it. In "$5 and $10" there is none. */
export const MATHS =
  /\$\$([^]+?)\$\$|(\\begin\{(\w+\*?)\}[^]+?\\end\{\3\})|\$(?!\s)((?:\\.|[^\\$`])+?)(?<!\s)\$(?!\d)/;
const AT_START = new RegExp(MATHS, 'y');

/** Passes formulas through Markdown and the sanitiser as plain text. */
export const mathsSyntax: TokenizerAndRendererExtension = {
  name: 'maths',
  level: 'inline',
  start: (text) => /\$|\\begin\{/.exec(text)?.index,
  tokenizer(text) {
    AT_START.lastIndex = 0;
    const [raw, display, environment, , inline] = AT_START.exec(text) ?? [];
    return raw
      ? { type: 'maths', raw, tex: display ?? environment ?? inline, isInline: !!inline }
      : undefined;
  },
  renderer: ({ tex, isInline }) =>
    h('var', { lang: isInline ? 'tex' : 'tex-display' }, tex).outerHTML,
};

/** Draws those formulas. KaTeX takes no links, images or HTML from them. */
export function typeset(fragment: DocumentFragment): void {
  for (const formula of Array.from(fragment.querySelectorAll<HTMLElement>('var[lang^="tex"]'))) {
    const options = {
      displayMode: formula.lang !== 'tex',
      throwOnError: false,
      strict: false,
      maxSize: 20,
    };
    katex.render(formula.textContent, formula, options);
  }
}
