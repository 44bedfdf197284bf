import { h } from '../dom.js';
import type { Session } from '../session.js';

/** Whether the file is saved, and the switch that takes this window offline. */
export function statusBar({ model, provider }: Session): HTMLElement {
  const status = h('span', { class: 'status', role: 'status' });
  const render = (): void => {
    const away = provider.shouldConnect ? 'Connecting' : 'Offline';
    const state = !provider.synced ? away : model.dirty ? 'Unsaved' : 'Saved';
    if (status.dataset.state !== state) status.textContent = status.dataset.state = state;
  };
  model.changed.connect((_, { stateChange }) => stateChange && render());
  provider.on('status', render);
  provider.on('sync', render);
  render();

  const offline = h('input', { type: 'checkbox', role: 'switch' });
  offline.onchange = () => {
    if (offline.checked) provider.disconnect();
    else provider.connect();
    render();
  };

  // Edits made offline exist only in this window.
  let hasUnsent = false;
  model.ydoc.on('update', () => (hasUnsent ||= !provider.wsconnected));
  provider.on('sync', (isSynced) => (hasUnsent &&= !isSynced));
  addEventListener('beforeunload', (event) => hasUnsent && event.preventDefault());

  const second = h('a', { href: location.href, target: '_blank' }, 'Second window');
  return h('div', { class: 'connection' }, second, h('label', {}, offline, 'Work offline'), status);
}
