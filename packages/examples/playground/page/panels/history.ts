import type { INotebookContent } from '@jupyterlab/nbformat';
import type { Version } from '@ydocs/store';
import { listVersions, readVersion, restoreVersion } from '../api.js';
import { button, h, setChildren, showDialog } from '../dom.js';
import { textOf } from '../markup.js';
import { attempt } from '../notices.js';
import { debounced } from '../schedule.js';
import type { Session } from '../session.js';

const clock = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

function titleOf({ label, restores, authors }: Version, isFirst: boolean): string {
  if (label) return label;
  if (isFirst) return 'First version';
  if (restores !== undefined) return 'Restored';
  return authors.length ? `Edited by ${authors.join(', ')}` : 'Updated';
}

function previewOf({ type }: Session, bytes: Uint8Array): string[] {
  if (type.name === 'blob') return [`${bytes.length} bytes`];
  try {
    if (type.name !== 'notebook') return [new TextDecoder().decode(bytes)];
    const { cells } = type.read(bytes).content as INotebookContent;
    return cells.map(({ source }) => textOf(source));
  } catch (error) {
    // The server also keeps files that it could not read.
    return [(error as Error).message];
  }
}

async function browse(session: Session, { id, time }: Version): Promise<void> {
  const texts = previewOf(session, await readVersion(session.path, id));
  const restore = button('Restore', () => {
    dialog.close();
    return restoreVersion(session.path, id);
  });
  restore.className = 'primary';
  const dialog = showDialog(
    `Version of ${clock.format(time)}`,
    h('div', { class: 'preview', tabindex: '0' }, ...texts.map((text) => h('pre', {}, text))),
    h(
      'footer',
      {},
      button('Close', () => dialog.close()),
      restore,
    ),
  );
}

/** The file's versions, newest first. Each can be read and restored. */
export function historyPanel(session: Session): HTMLElement {
  const { model, provider } = session;
  const list = h('div', { class: 'versions' });
  const rows = new Map<number, HTMLButtonElement>();

  async function refresh(): Promise<void> {
    const versions = await listVersions(session.path);
    const current = versions.map((version, index) => {
      // A version's id changes while it grows, and its row should keep the focus.
      const row = rows.get(index) ?? h('button', { type: 'button' });
      rows.set(index, row);
      row.onclick = () => attempt(() => browse(session, version));
      row.replaceChildren(titleOf(version, index === 0), h('time', {}, clock.format(version.time)));
      return row;
    });
    setChildren(list, current.reverse());
  }

  const refreshSoon = debounced(() => provider.synced && attempt(refresh), 500);
  model.ydoc.on('update', refreshSoon);
  provider.on('sync', refreshSoon);
  attempt(refresh);
  return h('section', { 'aria-label': 'History' }, h('h2', {}, 'History'), list);
}
