import { watch } from '@ydocs/core';
import { h, setChildren } from '../dom.js';
import type { Opened } from '../open.js';
import { threadView, type ThreadView } from './thread.js';

/** Every thread, the open ones first. */
export function threadsPanel(opened: Opened): HTMLElement {
  const { notes } = opened;
  const list = h('div');
  const hint = h(
    'p',
    { class: 'empty' },
    'Select text to comment or suggest, or press Ctrl+Alt+M.',
  );
  let views = new Map<string, ThreadView>();
  watch(notes).subscribe((threads) => {
    const all = threads.toSorted(
      (a, b) => Number(b.status === 'open') - Number(a.status === 'open'),
    );
    views = new Map(all.map(({ id }) => [id, views.get(id) ?? threadView(opened, notes.get(id)!)]));
    for (const state of all) views.get(state.id)!.render(state);
    setChildren(list, all.length ? [...views.values()].map(({ element }) => element) : [hint]);
  });
  return h('section', { 'aria-label': 'Comments' }, h('h2', {}, 'Comments'), list);
}
