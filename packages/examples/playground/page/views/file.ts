import { markdown } from '@codemirror/lang-markdown';
import { python } from '@codemirror/lang-python';
import type { Extension } from '@codemirror/state';
import { lineNumbers } from '@codemirror/view';
import { h } from '../dom.js';
import { Editor } from '../editor/editor.js';
import type { Session } from '../session.js';

function languageOf(path: string): Extension {
  if (path.endsWith('.py')) return python();
  if (path.endsWith('.md')) return markdown();
  return [];
}

/** A text file, in one editor. */
export function fileView(session: Session): HTMLElement {
  const editor = new Editor(session, 'Text', [languageOf(session.path), lineNumbers()]);
  editor.bind();
  return h('div', { class: 'file card' }, editor.view.dom);
}
