import { h } from '../dom.js';
import type { Opened } from '../open.js';

/** The same name has the same colour everywhere. */
export function colourOf(name: string): string {
  const hue = [...name].reduce((sum, letter) => (sum * 31 + letter.codePointAt(0)!) % 360, 0);
  return `hsl(${hue} 65% 36%)`;
}

/** The visitor, as the creator of a comment. As a bare string, a name like an IRI would be one. */
export function author({ awareness }: Opened['model']): { name: string } {
  return { name: awareness.getLocalState()!.user.name };
}

/** Who else is here, and the visitor's own name. */
export function peopleBar({ model: { awareness }, session }: Opened): HTMLElement {
  const others = h('ul', { 'aria-label': 'Also here' });
  const render = (): void => {
    const names = session.peers.flatMap(({ name }) => name ?? []);
    others.replaceChildren(
      ...names.map((name) => h('li', { style: `background: ${colourOf(name)}` }, name)),
    );
  };
  session.subscribe(render);
  render();

  const input = h('input', { 'aria-label': 'Your name', title: 'Your name', maxlength: '60' });
  const announce = (): void => {
    const name = input.value.trim() || 'Guest';
    sessionStorage.setItem('name', name);
    awareness.setLocalStateField('user', { name, color: colourOf(name) });
  };
  input.value = sessionStorage.getItem('name') ?? `Guest ${awareness.clientID % 100}`;
  input.oninput = announce;
  announce();
  return h('div', { class: 'people' }, others, input);
}
