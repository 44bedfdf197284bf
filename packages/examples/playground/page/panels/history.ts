import type { Version } from '@ydocs/client';
import type { NotebookState } from '@ydocs/notebook';
import { diffLines } from 'diff';
import { button, debounced, h, setChildren, showDialog, timeView } from '../dom.js';
import { textOf } from '../markup/markup.js';
import { attempt } from '../notices.js';
import type { Opened } from '../open.js';

/** Unchanged lines that are shown on each side of a change. */
const CONTEXT = 3;

function titleOf({ label, restores, authors }: Version, isFirst: boolean): string {
  if (label) return label;
  if (isFirst) return 'First version';
  if (restores !== undefined) return 'Restored';
  return authors.length ? `Edited by ${authors.join(', ')}` : 'Updated';
}

async function textAt({ type, session }: Opened, version: Version | undefined): Promise<string> {
  if (!version) return '';
  const bytes = await session.read(version.id);
  if (type.name === 'blob') return `${bytes.length} bytes\n`;
  try {
    if (type.name === 'notebook') {
      const { cells } = type.read(bytes).content as NotebookState;
      return cells
        .map(({ cell_type, source }) => `── ${cell_type} ──\n${textOf(source)}\n`)
        .join('');
    }
  } catch {
    // The server also keeps files that it could not read.
  }
  return new TextDecoder().decode(bytes).replace(/(?<!\n)$/, '\n');
}

function changesView(before: string, after: string): HTMLElement {
  if (before === after) return h('p', { class: 'empty' }, 'No text has changed.');
  const changes = diffLines(before, after, { timeout: 2000 }) ?? [
    { value: after, added: true, removed: false },
  ];
  const parts = changes.map(({ value, added, removed }) => {
    if (added || removed) return h(added ? 'ins' : 'del', {}, value);
    const lines = value.split(/(?<=\n)/);
    if (lines.length > 2 * CONTEXT + 1) lines.splice(CONTEXT, lines.length - 2 * CONTEXT, '⋯\n');
    return lines.join('');
  });
  return h('pre', { class: 'changes', tabindex: '0' }, ...parts);
}

/** Shows what a version changed, and offers to bring it back. */
async function browse(opened: Opened, version: Version, previous?: Version): Promise<void> {
  const [before, after] = await Promise.all([textAt(opened, previous), textAt(opened, version)]);
  const close = button('Close', () => dialog.close());
  const restore = button('Restore', () => {
    dialog.close();
    return opened.session.restore(version.id);
  });
  restore.className = 'primary';
  const title = `What changed on ${timeView(version.time).textContent}`;
  const dialog = showDialog(title, changesView(before, after), h('footer', {}, close, restore));
}

/** The file's versions, newest first. */
export function historyPanel(opened: Opened): HTMLElement {
  const { model, session } = opened;
  const list = h('div', { class: 'versions' });
  const rows = new Map<number, HTMLButtonElement>();

  async function refresh(): Promise<void> {
    if (session.status === 'connecting' || session.status === 'offline') return;
    const versions = await session.versions();
    const current = versions.map((version, index) => {
      // A version's id changes while it grows, and its row should keep the focus.
      const row = rows.get(index) ?? h('button', { type: 'button' });
      rows.set(index, row);
      row.onclick = () => attempt(() => browse(opened, version, versions[index - 1]));
      row.replaceChildren(titleOf(version, index === 0), timeView(version.time));
      return row;
    });
    setChildren(list, current.reverse());
  }

  const refreshSoon = debounced(() => attempt(refresh), 500);
  model.ydoc.on('update', refreshSoon);
  session.subscribe(refreshSoon);
  refreshSoon();
  return h('section', { 'aria-label': 'History' }, h('h2', {}, 'History'), list);
}
