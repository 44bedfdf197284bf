import { h } from '../dom.js';
import type { Model, Session } from '../session.js';

interface User {
  name: string;
  color: string;
  colorLight: string;
}

/** The same name has the same colour everywhere. */
export function colourOf(name: string, opacity = 1): string {
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 360, 0);
  return `hsl(${hue} 65% 36% / ${opacity})`;
}

function userNamed(given: unknown): User {
  const name = (typeof given === 'string' && given.trim().slice(0, 60)) || 'Guest';
  return { name, color: colourOf(name), colorLight: colourOf(name, 0.2) };
}

/** The visitor, as the creator of a comment. As a bare string, a name like an IRI would be one. */
export function author({ awareness }: Model): { name: string } {
  return { name: awareness.getLocalState()!.user.name };
}

/** Who else is here, and the visitor's own name. Both travel in the model's awareness. */
export function peopleBar({ model: { awareness }, provider }: Session): HTMLElement {
  const others = h('ul', { 'aria-label': 'Also here' });
  awareness.on('change', () => {
    others.replaceChildren();
    for (const [client, state] of awareness.getStates()) {
      if (client === awareness.clientID || !state.user) continue;
      // The editor's binding puts a peer's colour in a style attribute, so it gets one of ours.
      const user = userNamed(state.user.name);
      state.user = user;
      others.append(h('li', { style: `background: ${user.color}` }, user.name));
    }
  });

  // Awareness ignores a state that it has seen before, so after a reconnection everyone would
  // stay hidden until their next heartbeat.
  provider.on('status', ({ status }) => {
    if (status !== 'connected') return;
    for (const client of awareness.meta.keys()) {
      if (client !== awareness.clientID) awareness.meta.delete(client);
    }
    awareness.setLocalState(awareness.getLocalState());
  });

  const input = h('input', { 'aria-label': 'Your name', title: 'Your name', maxlength: '60' });
  const announce = (): void => {
    sessionStorage.setItem('name', input.value);
    awareness.setLocalStateField('user', userNamed(input.value));
  };
  input.value = sessionStorage.getItem('name') ?? `Guest ${awareness.clientID % 100}`;
  input.oninput = announce;
  announce();
  return h('div', { class: 'people' }, others, input);
}
