/// <reference lib="dom.iterable" />
// Comments on rendered Markdown: its selection, and its highlights.
import type { AnnotationRange } from '@ydocs/annotations';
import { toRendered, toSource } from '../markup/source-map.js';
import type { Opened } from '../open.js';
import { compose, selectionActions } from '../panels/compose.js';

/** The page paints these ranges without changing its elements, so a visitor's selection stays. */
const highlight = new Highlight();
CSS.highlights.set('thread', highlight);
const painted = new WeakMap<HTMLElement, Range[]>();

/** Highlights ranges of a source in its rendering, in place of the earlier ones. */
export function paint(rendered: HTMLElement, source: string, ranges: AnnotationRange[]): void {
  for (const range of painted.get(rendered) ?? []) highlight.delete(range);
  painted.set(rendered, toRendered(rendered, source, ranges));
  for (const range of painted.get(rendered)!) highlight.add(range);
}

function selected(): { range: Range; rendered: HTMLElement } | undefined {
  const selection = getSelection()!;
  if (selection.isCollapsed) return undefined;
  const element =
    selection.anchorNode instanceof Element
      ? selection.anchorNode
      : selection.anchorNode!.parentElement;
  const rendered = element!.closest<HTMLElement>('[data-type="markdown"] > .rendered');
  return rendered ? { range: selection.getRangeAt(0), rendered } : undefined;
}

/** Offers to comment on whatever is selected in a Markdown cell's rendering. */
export function offerComments(opened: Opened): void {
  function target(): AnnotationRange | null {
    const { range, rendered } = selected() ?? {};
    const part = rendered?.parentElement!.dataset.id;
    const found =
      rendered && toSource(rendered, String(opened.model.sharedTexts!.get(part)), range!);
    return found ? { part, ...found } : null;
  }
  const actions = selectionActions(opened, target);
  document.addEventListener('selectionchange', () => {
    const { range, rendered } = selected() ?? {};
    if (!rendered) return actions.remove();
    const cell = rendered.parentElement!;
    const box = range!.getBoundingClientRect();
    const origin = cell.getBoundingClientRect();
    actions.style.translate = `${box.left - origin.left}px ${box.bottom - origin.top + 4}px`;
    // In front, where a selection that is being dragged onward does not take it in.
    if (actions.parentElement !== cell) cell.prepend(actions);
  });
  document.addEventListener('keydown', ({ code, altKey, ctrlKey, metaKey }) => {
    const verb = ({ KeyM: 'Comment', KeyS: 'Suggest' } as const)[code];
    if (verb && altKey && (ctrlKey || metaKey)) compose(opened, verb, target());
  });
}
