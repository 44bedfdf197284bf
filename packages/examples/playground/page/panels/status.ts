import { h } from '../dom.js';
import { notify } from '../notices.js';
import type { Opened } from '../open.js';

const LABELS = {
  connecting: 'Connecting',
  offline: 'Offline',
  unsent: 'Sending',
  stored: 'Saving',
  saved: 'Saved',
  problem: 'Unsaved',
};

/** Whether the file is saved, and the switch that takes this window offline. */
export function statusBar({ session }: Opened): HTMLElement {
  const status = h('span', { class: 'status', role: 'status' });
  let told: Pick<typeof session, 'problem' | 'conflicts'> = { problem: undefined, conflicts: [] };
  function render(): void {
    const { problem, conflicts } = session;
    status.dataset.state = session.status;
    status.textContent = LABELS[session.status];
    if (problem?.message !== told.problem?.message) notify(problem?.message ?? null, 'problem');
    if (conflicts.length > told.conflicts.length)
      notify(
        'The file changed on disk where you had edits. History has both versions.',
        'conflict',
      );
    told = { problem, conflicts };
  }
  session.subscribe(render);
  render();

  const offline = h('input', { type: 'checkbox', role: 'switch' });
  offline.onchange = () => (offline.checked ? session.pause() : session.resume());
  const second = h('a', { href: location.href, target: '_blank' }, 'Second window');
  return h('div', { class: 'connection' }, second, h('label', {}, offline, 'Work offline'), status);
}
