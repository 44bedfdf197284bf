// A page for CodeMirror, which looks for one as it loads.
import { Window } from 'happy-dom';

const window = new Window();
const { document, MutationObserver, KeyboardEvent, getComputedStyle } = window;
Object.assign(globalThis, {
  window,
  document,
  MutationObserver,
  KeyboardEvent,
  getComputedStyle,
  Window,
});
