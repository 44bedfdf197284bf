import './jitless.js';
import type { YNotebook } from '@ydocs/notebook';
import { lineNumbers } from '@codemirror/view';
import { listFiles, pageOf } from './api.js';
import { h } from './dom.js';
import { createEditor, languageOf } from './editor.js';
import { notify } from './notices.js';
import { open, type Opened } from './open.js';
import { historyPanel } from './panels/history.js';
import { issuesPanel } from './panels/issues.js';
import { peopleBar } from './panels/people.js';
import { statusBar } from './panels/status.js';
import { strandedPanel } from './panels/stranded.js';
import { threadsPanel } from './panels/threads.js';
import { boardView, type Board } from './views/board.js';
import { notebookView } from './views/notebook.js';

const region = (name: string): Element => document.querySelector(name)!;

function viewOf(opened: Opened): HTMLElement {
  const { type, path } = opened;
  if (type.name === 'notebook') return notebookView(opened as Opened<YNotebook>);
  if (type.name === 'board') return boardView(opened as Opened<Board>);
  if (type.name !== 'file')
    return h('p', { class: 'empty' }, 'This file is not text, so there is nothing to edit.');
  const editor = createEditor(opened, undefined, 'Text', [
    languageOf(path.split('.').at(-1)),
    lineNumbers(),
  ]);
  return h('div', { class: 'file card' }, editor.dom);
}

async function main(): Promise<void> {
  const paths = await listFiles();
  const path = new URLSearchParams(location.search).get('file') ?? paths.at(0);
  // Each file is a page load of its own, so the page never has a document to dispose.
  for (const other of paths)
    region('nav').append(
      h('a', { href: pageOf(other), 'aria-current': other === path ? 'page' : 'false' }, other),
    );
  if (!path) return region('main').append(h('p', { class: 'empty' }, 'This folder has no files.'));

  document.title = `${path} · ydocs playground`;
  const opened = await open(path);
  region('header').append(peopleBar(opened), statusBar(opened));
  region('main').append(viewOf(opened));
  region('aside').append(
    ...[strandedPanel, threadsPanel, issuesPanel, historyPanel].map((panel) => panel(opened)),
  );
}

main().catch((error: Error) => notify(error.message));
