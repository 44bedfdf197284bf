import { h, setChildren } from '../dom.js';
import { batched } from '../schedule.js';
import type { Session } from '../session.js';
import { threadView, type ThreadView } from './thread.js';

/** Every thread, the open ones first. */
export function threadsPanel(session: Session): HTMLElement {
  const { model, notes } = session;
  const list = h('div');
  const hint = h(
    'p',
    { class: 'empty' },
    'Select text to comment or suggest, or press Ctrl+Alt+M.',
  );
  let views = new Map<string, ThreadView>();

  function render(): void {
    const all = notes
      .all()
      .sort((a, b) => Number(b.status === 'open') - Number(a.status === 'open'));
    views = new Map(
      all.map((note) => [note.id, views.get(note.id) ?? threadView(session, note.id)]),
    );
    setChildren(list, all.length ? [...views.values()].map(({ element }) => element) : [hint]);
    for (const view of views.values()) view.render();
  }

  const renderSoon = batched(render);
  notes.changed.connect(renderSoon);
  // A quote changes with the text.
  model.ydoc.on('update', renderSoon);
  render();
  return h('section', { 'aria-label': 'Comments' }, h('h2', {}, 'Comments'), list);
}
