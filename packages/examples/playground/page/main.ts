import './jitless.js';
import type { YNotebook } from '@ydocs/notebook';
import { listFiles } from './api.js';
import { h } from './dom.js';
import { notify } from './notices.js';
import { historyPanel } from './panels/history.js';
import { issuesPanel } from './panels/issues.js';
import { peopleBar } from './panels/people.js';
import { statusBar } from './panels/status.js';
import { threadsPanel } from './panels/threads.js';
import { openSession, type Session } from './session.js';
import { boardView, type Board } from './views/board.js';
import { fileView } from './views/file.js';
import { notebookView } from './views/notebook.js';

const region = (name: string): Element => document.querySelector(name)!;

function viewOf(session: Session): HTMLElement {
  switch (session.type.name) {
    case 'notebook':
      return notebookView(session as Session<YNotebook>);
    case 'board':
      return boardView(session as Session<Board>);
    case 'file':
      return fileView(session);
    default:
      return h('p', { class: 'empty' }, 'This file is not text, so there is nothing to edit.');
  }
}

// Each file is a page load of its own, so the page never has a document to dispose.
function fileLink(path: string, isOpen: boolean): HTMLElement {
  const url = new URL(location.href);
  url.searchParams.set('file', path);
  return h('a', { href: url.href, 'aria-current': isOpen ? 'page' : 'false' }, path);
}

async function main(): Promise<void> {
  const paths = await listFiles();
  const path = new URLSearchParams(location.search).get('file') ?? paths.at(0);
  region('nav').append(...paths.map((other) => fileLink(other, other === path)));
  if (!path) return region('main').append(h('p', { class: 'empty' }, 'This folder has no files.'));

  document.title = `${path} · ydocs playground`;
  const session = await openSession(path);
  region('header').append(peopleBar(session), statusBar(session));
  await session.loaded;
  region('main').append(viewOf(session));
  region('aside').append(threadsPanel(session), issuesPanel(session), historyPanel(session));
}

main().catch((error: Error) => notify(error.message));
