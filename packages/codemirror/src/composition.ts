// A browser ends an input method's composition when the editor's element is moved, and nothing can
// take it up again. So a page that draws `watch`'s snapshots gets no reordered one until it has ended.
import type { Extension } from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { holdOrder } from '@ydocs/core/internal';
import type { Model } from './part.js';

/** Some keyboards go on composing while the cursor rests on a word. After this many milliseconds, that holds nothing up. */
const IDLE = 10_000;

class Composition {
  #release?: () => void;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly document: Model) {}

  hold(): void {
    this.#release ??= holdOrder(this.document);
    this.releaseIn(IDLE);
  }

  releaseIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const release = this.#release;
      this.#release = undefined;
      release?.();
    }, delay);
  }

  destroy(): void {
    if (this.#release) this.releaseIn(0);
  }
}

export function composition(document: Model): Extension {
  return ViewPlugin.define(() => new Composition(document), {
    eventObservers: {
      compositionstart() {
        this.hold();
      },
      compositionupdate() {
        this.hold();
      },
      // Not at once: CodeMirror has yet to read the result, and the next syllable may follow.
      compositionend() {
        this.releaseIn(50);
      },
    },
  });
}
