import { markdown } from '@codemirror/lang-markdown';
import { python } from '@codemirror/lang-python';
import { lineNumbers } from '@codemirror/view';
import { h } from '../dom.js';
import { Editor } from '../editor/editor.js';
import type { Session } from '../session.js';

/** A text file, in one editor. */
export function fileView(session: Session): HTMLElement {
  const { path } = session;
  const language = path.endsWith('.py') ? python() : path.endsWith('.md') ? markdown() : [];
  const editor = new Editor(session, 'Text', [language, lineNumbers()]);
  editor.bind();
  return h('div', { class: 'file card' }, editor.view.dom);
}
