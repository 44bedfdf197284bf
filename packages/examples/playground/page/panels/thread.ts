import type { Entry, ThreadState, YAnnotation } from '@ydocs/annotations';
import type { Frozen } from '@ydocs/core';
import { button, h, timeView } from '../dom.js';
import { reveal } from '../editor.js';
import { attempt } from '../notices.js';
import type { Opened } from '../open.js';
import { askFor } from './compose.js';
import { author, colourOf } from './people.js';

/** A thread's card. `render` brings it up to date, and leaves a reply that is being typed alone. */
export interface ThreadView {
  element: HTMLElement;
  render(state: Frozen<ThreadState>): void;
}

function entryView(
  note: YAnnotation,
  { id, creator, created, modified, status, original = '', value = '' }: Entry,
): HTMLElement {
  const name = String(creator?.name ?? 'Anonymous');
  const edit = (): void =>
    askFor({ title: 'Edit', verb: 'Save', quote: note.quote ?? '', value }, (text) =>
      note.edit(id, text),
    );
  const remove = (): void => (note.entries.length > 1 ? note.deleteEntry(id) : note.delete());
  const heading = h(
    'header',
    {},
    h('b', { style: `color: ${colourOf(name)}` }, name),
    timeView(created),
  );
  if (modified) heading.append('edited');
  if (!status || status === 'open') heading.append(button('✎', edit, 'Edit entry'));
  heading.append(button('×', remove, 'Delete entry'));
  const text = status ? [h('del', {}, original), ' ', h('ins', {}, value)] : [value];
  const item = h('li', {}, heading, h('p', {}, ...text));
  if (status !== 'open') return item;
  const accept = button('Accept', () => note.accept(id));
  accept.className = 'primary';
  item.append(
    accept,
    button('Reject', () => note.reject(id)),
  );
  return item;
}

function quoteOf({ quote, scope, range }: Frozen<ThreadState>): string {
  if (scope === 'output') return range ? `Output ${range.output! + 1}` : 'An output';
  return quote || (scope === 'document' ? 'The document' : 'No text');
}

/** Shows one thread, with the means to reply, resolve, accept and reject. */
export function threadView({ model }: Opened, note: YAnnotation): ThreadView {
  const quote = button('', () => reveal(note.range));
  const badge = h('span', { class: 'badge' });
  const entries = h('ol');
  const reply = h('input', { placeholder: 'Reply', 'aria-label': 'Reply' });
  const toggle = button('', () => (note.status === 'open' ? note.resolve() : note.reopen()));
  const form = h('form', {}, reply, toggle);
  form.onsubmit = (event) => {
    event.preventDefault();
    attempt(() => {
      if (reply.value.trim()) note.reply({ body: reply.value, creator: author(model) });
      reply.value = '';
    });
  };
  const heading = h('div', { class: 'quote' }, quote, badge);
  const element = h('article', { class: 'thread card', tabindex: '-1' }, heading, entries, form);

  let shown: Frozen<ThreadState> | undefined;
  function render(state: Frozen<ThreadState>): void {
    if (state === shown) return;
    const { status, range } = state;
    element.dataset.status = status;
    quote.textContent = quoteOf(state);
    if (status === 'open') badge.textContent = range ? '' : 'text deleted';
    else badge.textContent = status;
    toggle.textContent = status === 'open' ? 'Resolve' : 'Reopen';
    toggle.hidden = status === 'accepted';
    if (state.entries !== shown?.entries) {
      if (entries.contains(document.activeElement)) element.focus();
      entries.replaceChildren(...note.entries.map((entry) => entryView(note, entry)));
    }
    shown = state;
  }
  return { element, render };
}
