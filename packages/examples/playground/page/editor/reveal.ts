import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { AnnotationRange } from '@ydocs/annotations';

const editors = new Map<EditorView, () => string | undefined>();

/** Lets `reveal` find an editor by its part. */
export function revealable(part: () => string | undefined): Extension {
  return ViewPlugin.define((view) => {
    editors.set(view, part);
    return { destroy: () => editors.delete(view) };
  });
}

/** Selects a range in its editor. A `reveal` event bubbles first, for a view that hides it. */
export function reveal(range: AnnotationRange | null): void {
  for (const [view, part] of editors) {
    if (!range || part() !== range.part) continue;
    view.dom.dispatchEvent(new Event('reveal', { bubbles: true }));
    view.dispatch({ selection: { anchor: range.start, head: range.end }, scrollIntoView: true });
    view.focus();
  }
}
