import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from '@codemirror/view';
import type { YAnnotations } from '@ydocs/annotations';
import { batched } from '../schedule.js';

const redraw = StateEffect.define();

/** Marks the ranges of a part's open threads. */
export function highlights(notes: YAnnotations, part: () => string | undefined): Extension {
  const draw = (): DecorationSet => {
    const marks = notes.all({ part: part(), status: 'open' }).flatMap(({ range, entries }) => {
      if (!range || range.start === range.end) return [];
      const kind = entries.some(({ status }) => status === 'open') ? 'suggested' : 'commented';
      const mark = Decoration.mark({ class: kind });
      return [mark.range(range.start, range.end)];
    });
    return Decoration.set(marks, true);
  };

  const marks = StateField.define<DecorationSet>({
    create: draw,
    update: (marks, { effects, changes }) =>
      effects.some((effect) => effect.is(redraw)) ? draw() : marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  // Batched, because signals also fire while CodeMirror is writing to the shared text.
  const follower = ViewPlugin.define((view) => {
    const refresh = batched(() => view.dispatch({ effects: redraw.of(null) }));
    notes.changed.connect(refresh);
    return {
      update: ({ docChanged }) => docChanged && refresh(),
      destroy: () => notes.changed.disconnect(refresh),
    };
  });
  return [marks, follower];
}
