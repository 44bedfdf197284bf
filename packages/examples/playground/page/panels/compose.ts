import type { AnnotationRange } from '@ydocs/annotations';
import { button, h, showDialog } from '../dom.js';
import { holdRange } from '../editor/range.js';
import type { Session } from '../session.js';
import { author } from './people.js';

/** Asks for a comment on a range, or for its replacement, and starts the thread. */
export function compose(
  { model, notes }: Session,
  kind: 'Comment' | 'Suggest',
  range: AnnotationRange,
  quote: string,
): void {
  // Others go on editing while the dialog is open.
  const findRange = holdRange(model, range);
  const isComment = kind === 'Comment';
  const input = h('textarea', { rows: '3', 'aria-label': isComment ? 'Comment' : 'Replacement' });
  const refusal = h('p', { class: 'error', role: 'alert' });
  input.value = isComment ? '' : quote;

  const submit = button(kind, () => {
    const target = findRange();
    if (!target) return refusal.replaceChildren('Somebody has deleted that text.');
    const creator = author(model);
    if (!isComment) notes.suggest({ target, replacement: input.value, creator });
    else if (input.value.trim()) notes.add({ target, body: input.value, creator });
    dialog.close();
  });
  submit.className = 'primary';
  input.onkeydown = (event) => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    submit.click();
  };

  const dialog = showDialog(
    isComment ? 'Comment on' : 'Suggest in place of',
    h('blockquote', {}, quote),
    input,
    refusal,
    h(
      'footer',
      {},
      button('Cancel', () => dialog.close()),
      submit,
    ),
  );
  input.select();
}
