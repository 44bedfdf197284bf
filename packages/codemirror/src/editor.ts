import { EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { AnnotationRange, YAnnotations } from '@ydocs/annotations';
import { wrongType } from '@ydocs/base/internal';
import type { DocumentChange, YDocument } from '@ydocs/core';
import { binding, bindingOf } from './binding.js';
import { composition } from './composition.js';
import { cursors } from './cursors.js';
import { keepFocus } from './focus.js';
import { handover } from './handover.js';
import { highlights } from './highlights.js';
import type { Model } from './part.js';
import { undo } from './undo.js';

/** Which text an editor shows, and with what. */
export interface EditorOptions {
  /** A cell's id, or the JSON Pointer of a defined type's text. A file has none. */
  part?: string;
  /** The document's threads. The open ones are highlighted. */
  notes?: YAnnotations;
  /** Called with the selection on Ctrl+Alt+M, or Cmd+Alt+M on macOS. */
  onComment?: (range: AnnotationRange) => unknown;
}

function check(document: Model, part: unknown): void {
  if (!document?.sharedTexts) throw wrongType('document', 'a model with shared texts', document);
  if (part !== undefined && typeof part !== 'string') throw wrongType('part', 'a string', part);
  if (part === undefined && !document.sharedTexts.get())
    throw new RangeError('part: required, because the document is not one text');
}

/**
 * Binds an editor to a shared text, with the others' cursors, undo and highlights. The editor gets its
 * content from the text, follows it through moves, and is read-only while there is none.
 *
 * @throws `RangeError` if the document has several texts and no `part` is given.
 */
export function sharedEditor(
  document: YDocument<DocumentChange, unknown>,
  { part, notes, onComment }: EditorOptions = {},
): Extension {
  check(document, part);
  const comment = (view: EditorView): boolean => {
    const range = selectedRange(view);
    if (range) onComment!(range);
    return true;
  };
  return [
    // CodeMirror would count a CRLF as one character, where the shared text has two.
    Prec.highest(EditorState.lineSeparator.of('\n')),
    EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, '\n')),
    binding(document, part),
    cursors(document),
    undo(document),
    keepFocus,
    handover(document),
    composition(document),
    notes ? highlights(notes) : [],
    onComment ? keymap.of([{ key: 'Mod-Alt-m', run: comment }]) : [],
  ];
}

/** A shared editor's selection, as a target for a thread. It is null while the editor has no text. */
export function selectedRange(view: EditorView): AnnotationRange | null {
  const bound = bindingOf(view);
  bound?.catchUp();
  if (!bound?.text) return null;
  const { from: start, to: end } = view.state.selection.main;
  const { name } = bound.part;
  return name === undefined ? { start, end } : { part: name, start, end };
}

/**
 * Gives a function that puts a shared editor in an element, and returns how to remove it. That is the
 * form of a React 19 `ref` and of a Svelte attachment.
 */
export function mountEditor(
  document: YDocument<DocumentChange, unknown>,
  options: EditorOptions & {
    /** More for the editor, such as a language and a keymap. */
    extensions?: Extension;
  } = {},
): (parent: Element | null) => () => void {
  const extensions = [sharedEditor(document, options), options.extensions ?? []];
  return (parent) => {
    const view = new EditorView({ parent: parent ?? undefined, extensions });
    bindingOf(view)!.catchUp();
    return () => view.destroy();
  };
}
