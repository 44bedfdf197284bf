import type { YNotebook } from '@ydocs/notebook';
import { button, h } from '../dom.js';
import type { Opened } from '../open.js';

/** Typing whose cell or task someone else has deleted meanwhile. It is hidden while there is none. */
export function strandedPanel(opened: Opened): HTMLElement {
  const model = opened.model as Partial<Pick<YNotebook, 'stranded' | 'strandedChanged'>>;
  const section = h('section', { 'aria-label': 'Stranded edits' });
  function render(): void {
    const cards = (model.stranded ?? []).map((edit) => {
      const restore = button('Restore', () => edit.restore());
      restore.className = 'primary';
      const dismiss = button('Dismiss', () => edit.dismiss());
      return h('article', { class: 'stranded card' }, h('pre', {}, edit.text), restore, dismiss);
    });
    section.hidden = !cards.length;
    section.replaceChildren(h('h2', {}, 'Typed in something deleted'), ...cards);
  }
  model.strandedChanged?.connect(render);
  render();
  return section;
}
