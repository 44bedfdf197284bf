import { defaultKeymap } from '@codemirror/commands';
import { markdown } from '@codemirror/lang-markdown';
import { python } from '@codemirror/lang-python';
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap, showTooltip } from '@codemirror/view';
import type { AnnotationRange } from '@ydocs/annotations';
import { selectedRange, sharedEditor } from '@ydocs/codemirror';
import type { Opened } from './open.js';
import { compose, selectionActions } from './panels/compose.js';

/** By a cell's type, or by a file's extension. */
export function languageOf(name = ''): Extension {
  if (name === 'code' || name === 'py') return python();
  return name === 'markdown' || name === 'md' ? markdown() : [];
}

/** CodeMirror on one of a model's texts, with the means to comment on its selection. */
export function createEditor(
  opened: Opened,
  part: string | undefined,
  label: string,
  more: Extension,
): EditorView {
  const selection = (): AnnotationRange | null => selectedRange(view);
  const create = (): { dom: HTMLElement } => ({ dom: selectionActions(opened, selection) });
  const view: EditorView = new EditorView({
    extensions: [
      sharedEditor(opened.model, { part, notes: opened.notes }),
      keymap.of([
        { key: 'Mod-Alt-m', run: () => compose(opened, 'Comment', selection()) },
        { key: 'Mod-Alt-s', run: () => compose(opened, 'Suggest', selection()) },
        ...defaultKeymap,
      ]),
      showTooltip.compute(['selection'], ({ selection: { main } }) =>
        main.empty ? null : { pos: main.head, create },
      ),
      syntaxHighlighting(defaultHighlightStyle),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      more,
    ],
  });
  return view;
}

/** Selects a range in its editor. A `reveal` event goes first, for a view that has yet to make that. */
export function reveal(range: AnnotationRange | null): void {
  if (!range || !dispatchEvent(new CustomEvent('reveal', { detail: range, cancelable: true })))
    return;
  for (const element of Array.from(document.querySelectorAll<HTMLElement>('.cm-editor'))) {
    const view = EditorView.findFromDOM(element)!;
    if (selectedRange(view)?.part !== range.part) continue;
    view.dispatch({ selection: { anchor: range.start, head: range.end }, scrollIntoView: true });
    view.focus();
  }
}
