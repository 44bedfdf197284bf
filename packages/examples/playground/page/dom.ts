import { attempt } from './notices.js';

/** Makes an element. A string child becomes text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Makes a button whose failures are shown. Give one that has only a symbol a `label`. */
export function button(text: string, action: () => unknown, label?: string): HTMLButtonElement {
  const names: Record<string, string> = label ? { 'aria-label': label, title: label } : {};
  const element = h('button', { type: 'button', ...names }, text);
  element.onclick = () => attempt(action);
  return element;
}

/** Sets an element's children. The one with the focus stays put, since moving it would blur it. */
export function setChildren(parent: Element, children: Element[]): void {
  const wanted = new Set(children);
  for (const child of Array.from(parent.children)) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    const hasFocus = child.parentElement === parent && child.contains(document.activeElement);
    if (child === next || hasFocus) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Opens a modal dialog. Escape closes it, and the focus goes back to where it was. */
export function showDialog(title: string, ...content: Node[]): HTMLDialogElement {
  const dialog = h('dialog', { 'aria-label': title }, h('h2', {}, title), ...content);
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

const clock = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A time, in the visitor's zone. An imported comment may have none that can be read. */
export function timeView(time: number | string = ''): HTMLElement {
  const date = new Date(time);
  return date.toJSON() ? h('time', { datetime: date.toJSON() }, clock.format(date)) : h('time');
}

/** Folds calls into one that runs after they have paused, for work too slow for each keystroke. */
export function debounced(run: () => void, pause = 250): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(run, pause);
  };
}
