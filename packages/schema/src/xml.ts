const NAME = '[\\p{L}_:][\\p{L}\\p{N}\\p{M}_:.·-]*';
const MARKUP = [
  '<!--[^]*?-->|<\\?[^]*?\\?>|<!DOCTYPE[^>[]*(?:\\[[^\\]]*\\]\\s*)?>',
  '(<!\\[CDATA\\[[^]*?\\]\\]>|[^<]+)',
  `</(${NAME})\\s*>`,
  `<(${NAME})(?:\\s+${NAME}\\s*=\\s*(?:"[^<"]*"|'[^<']*'))*\\s*(/?)>`,
].join('|');

/** Whether a text is one XML element whose tags nest, with quoted attributes and no bare `&`. */
export function isWellFormed(xml: string): boolean {
  const token = new RegExp(MARKUP, 'uy');
  const open: string[] = [];
  let roots = 0;
  while (token.lastIndex < xml.length) {
    const match = token.exec(xml);
    if (!match) return false;
    const [whole, text, closed, opened, empty] = match;
    if (!/^<[!?]/.test(whole) && /&(?!#?[\w.:-]+;)/.test(whole)) return false;
    if (closed) {
      const innermost = open.pop();
      if (innermost !== closed) return false;
    }
    const isTextOutsideRoot = !open.length && !!text?.trim();
    if (isTextOutsideRoot) return false;
    if (opened && !open.length) roots++;
    if (opened && !empty) open.push(opened);
  }
  return roots === 1 && !open.length;
}
