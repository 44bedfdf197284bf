import { h } from '../dom.js';
import type { Session } from '../session.js';

function stateOf({ model, provider }: Session): string {
  if (!provider.synced) return provider.shouldConnect ? 'Connecting' : 'Offline';
  return model.dirty ? 'Unsaved' : 'Saved';
}

/** Whether the file is saved, and the switch that takes this window offline. */
export function statusBar(session: Session): HTMLElement {
  const { model, provider } = session;
  const status = h('span', { class: 'status', role: 'status' });
  const render = (): void => {
    const state = stateOf(session);
    if (status.dataset.state === state) return;
    status.dataset.state = state;
    status.textContent = state;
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
  model.ydoc.on('update', () => {
    if (!provider.wsconnected) hasUnsent = true;
  });
  provider.on('sync', (isSynced) => {
    if (isSynced) hasUnsent = false;
  });
  addEventListener('beforeunload', (event) => hasUnsent && event.preventDefault());

  const second = h('a', { href: location.href, target: '_blank' }, 'Second window');
  return h('div', { class: 'connection' }, second, h('label', {}, offline, 'Work offline'), status);
}
