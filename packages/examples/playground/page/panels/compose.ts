import type { AnnotationRange } from '@ydocs/annotations';
import { button, h, showDialog } from '../dom.js';
import type { Opened } from '../open.js';
import { author } from './people.js';

interface Question {
  title: string;
  verb: string;
  quote: string;
  value: string;
}

/** Asks for a text. The dialog stays open, with what was typed, if `submit` throws. */
export function askFor(
  { title, verb, quote, value }: Question,
  submit: (text: string) => void,
): void {
  const input = h('textarea', { rows: '3', 'aria-label': title });
  const refusal = h('p', { class: 'error', role: 'alert' });
  const send = button(verb, () => {
    try {
      submit(input.value);
      dialog.close();
    } catch (error) {
      refusal.textContent = (error as Error).message;
    }
  });
  send.className = 'primary';
  input.value = value;
  input.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    send.click();
  };
  const cancel = button('Cancel', () => dialog.close());
  const dialog = showDialog(
    title,
    h('blockquote', {}, quote),
    input,
    refusal,
    h('footer', {}, cancel, send),
  );
  input.select();
}

/** Asks for a comment on a range, or for its replacement, and starts the thread. */
export function compose(
  { model, notes }: Opened,
  verb: 'Comment' | 'Suggest',
  range: AnnotationRange | null,
): boolean {
  if (!range) return false;
  const text = String(model.sharedTexts!.get(range.part)).slice(range.start, range.end);
  const quote = range.output === undefined ? text : `Output ${range.output + 1}`;
  // Others go on editing while the dialog is open.
  const findRange = notes.hold(range);
  const isComment = verb === 'Comment';
  const title = isComment ? 'Comment on' : 'Suggest in place of';
  askFor({ title, verb, quote, value: isComment ? '' : quote }, (typed) => {
    const target = findRange();
    const creator = author(model);
    if (!target) throw new Error('Somebody has deleted that text.');
    if (!isComment) notes.suggest({ target, replacement: typed, creator });
    else if (typed.trim()) notes.add({ target, body: typed, creator });
  });
  return true;
}

/** The buttons that appear at a selection. */
export function selectionActions(
  opened: Opened,
  selection: () => AnnotationRange | null,
): HTMLElement {
  const buttons = (['Comment', 'Suggest'] as const).map((verb) =>
    button(verb, () => compose(opened, verb, selection())),
  );
  const element = h('div', { class: 'selection-actions' }, ...buttons);
  // The selection stays, and the focus returns to it after the dialog.
  element.onmousedown = (event) => event.preventDefault();
  return element;
}
