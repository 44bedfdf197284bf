import type { Entry, YAnnotation } from '@ydocs/annotations';
import { button, h } from '../dom.js';
import { reveal } from '../editor/reveal.js';
import { attempt } from '../notices.js';
import type { Session } from '../session.js';
import { author, colourOf } from './people.js';

/** A thread's card. `render` brings it up to date, and leaves a reply that is being typed alone. */
export interface ThreadView {
  element: HTMLElement;
  render(): void;
}

function entryView(note: YAnnotation, entry: Entry): HTMLElement {
  const name = String(entry.creator?.name ?? 'Anonymous');
  const item = h('li', {}, h('b', { style: `color: ${colourOf(name)}` }, name));
  if (!entry.status) {
    item.append(h('p', {}, entry.value ?? ''));
    return item;
  }
  item.append(h('p', {}, h('del', {}, entry.original ?? ''), ' ', h('ins', {}, entry.value ?? '')));
  if (entry.status === 'open') {
    const accept = button('Accept', () => note.accept(entry.id));
    accept.className = 'primary';
    item.append(
      accept,
      button('Reject', () => note.reject(entry.id)),
    );
  }
  return item;
}

/** Shows one thread, with the means to reply, resolve, accept and reject. */
export function threadView({ model, notes }: Session, id: string): ThreadView {
  const note = (): YAnnotation => notes.get(id)!;
  const quote = button('', () => reveal(note().range));
  const badge = h('span', { class: 'badge' });
  const entries = h('ol');
  const reply = h('input', { placeholder: 'Reply', 'aria-label': 'Reply' });
  const toggle = button('', () => (note().status === 'open' ? note().resolve() : note().reopen()));
  const form = h('form', {}, reply, toggle);
  form.onsubmit = (event) => {
    event.preventDefault();
    attempt(() => {
      if (reply.value.trim()) note().reply({ body: reply.value, creator: author(model) });
      reply.value = '';
    });
  };
  const heading = h('div', { class: 'quote' }, quote, badge);
  const element = h('article', { class: 'thread card', tabindex: '-1' }, heading, entries, form);

  let shownEntries = '';
  function render(): void {
    const { status, scope, range, quote: text, entries: current } = note();
    const isOrphan = scope !== 'document' && !range;
    element.dataset.status = status;
    quote.textContent = text || (scope === 'document' ? 'The document' : 'No text');
    if (status === 'open') badge.textContent = isOrphan ? 'text deleted' : '';
    else badge.textContent = status;
    toggle.textContent = status === 'open' ? 'Resolve' : 'Reopen';
    toggle.hidden = status === 'accepted';

    if (shownEntries === JSON.stringify(current)) return;
    shownEntries = JSON.stringify(current);
    if (entries.contains(document.activeElement)) element.focus();
    entries.replaceChildren(...current.map((entry) => entryView(note(), entry)));
  }
  return { element, render };
}
