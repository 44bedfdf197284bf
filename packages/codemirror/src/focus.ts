import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';

/** A page reorders a list by taking elements out and putting them back, which drops the focus. */
class FocusKeeper {
  readonly #observer = new MutationObserver((records) => this.#check(records));

  constructor(private readonly view: EditorView) {}

  watch(): void {
    this.#observer.disconnect();
    for (let node = this.view.dom.parentNode; node; node = node.parentNode)
      this.#observer.observe(node, { childList: true });
  }

  /** Later, since the element may be about to leave the page. */
  leave(): void {
    setTimeout(() => {
      if (this.view.root.activeElement !== this.view.contentDOM) this.#observer.disconnect();
    });
  }

  destroy(): void {
    this.#observer.disconnect();
  }

  #check(records: MutationRecord[]): void {
    const { dom } = this.view;
    const { activeElement, body } = dom.ownerDocument;
    const wasTakenOut = records.some(({ removedNodes }) =>
      Array.from(removedNodes).some((node) => node.contains(dom)),
    );
    if (wasTakenOut && dom.isConnected && activeElement === body) this.view.focus();
  }
}

/** Gives the editor back the focus and selection that it loses when its element is moved. */
export const keepFocus: Extension = ViewPlugin.fromClass(FocusKeeper, {
  eventObservers: {
    focus() {
      this.watch();
    },
    blur() {
      this.leave();
    },
  },
});
