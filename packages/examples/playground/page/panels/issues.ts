import { debounced, h } from '../dom.js';
import type { Opened } from '../open.js';

const MOST_SHOWN = 50;

/** What the type's validator finds in the current content. */
export function issuesPanel({ model, type }: Opened): HTMLElement {
  const body = h('div');
  function render(): void {
    const { issues } = type.validate(model.getSource());
    const items = issues
      .slice(0, MOST_SHOWN)
      .map(({ path, message }) => h('li', {}, h('code', {}, path || '/'), ' ', message));
    if (issues.length > MOST_SHOWN) items.push(h('li', {}, `${issues.length - MOST_SHOWN} more`));
    body.replaceChildren(
      items.length
        ? h('ul', { class: 'issues' }, ...items)
        : h('p', { class: 'valid' }, 'No issues'),
    );
  }
  const renderSoon = debounced(render);
  model.ydoc.on('update', renderSoon);
  renderSoon();
  return h('section', { 'aria-label': 'Validation' }, h('h2', {}, 'Validation'), body);
}
