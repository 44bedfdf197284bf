import type { Extension } from '@codemirror/state';
import { keymap, showTooltip, type EditorView, type TooltipView } from '@codemirror/view';
import { button, h } from '../dom.js';
import { compose } from '../panels/compose.js';
import type { Session } from '../session.js';

/** Offers to comment on the selection or to suggest another text: by buttons, and by keys. */
export function selectionActions(session: Session, part: () => string | undefined): Extension {
  const start = (view: EditorView, kind: 'Comment' | 'Suggest'): boolean => {
    const { from, to } = view.state.selection.main;
    compose(session, kind, { part: part(), start: from, end: to }, view.state.sliceDoc(from, to));
    return true;
  };

  const create = (view: EditorView): TooltipView => {
    const dom = h(
      'div',
      { class: 'selection-actions' },
      button('Comment', () => start(view, 'Comment')),
      button('Suggest', () => start(view, 'Suggest')),
    );
    // The editor keeps the focus, so that it has it again after the dialog.
    dom.onmousedown = (event) => event.preventDefault();
    return { dom, offset: { x: 0, y: 4 } };
  };

  return [
    showTooltip.compute(['selection'], ({ selection: { main } }) =>
      main.empty ? null : { pos: main.head, create },
    ),
    keymap.of([
      { key: 'Mod-Alt-m', run: (view) => start(view, 'Comment') },
      { key: 'Mod-Alt-s', run: (view) => start(view, 'Suggest') },
    ]),
  ];
}
