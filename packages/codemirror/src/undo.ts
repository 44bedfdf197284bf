import { Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { bindingOf } from './binding.js';
import type { Model } from './part.js';

type History = Pick<Model, 'undo' | 'redo'>;

/** The model's undo, which takes back only this person's edits. It goes before CodeMirror's own. */
export function undo(
  document: Model & { getCellById?(id: string): History | undefined },
): Extension {
  const run = (view: EditorView, action: keyof History): boolean => {
    // A notebook may keep a history for each cell.
    const history = document.getCellById?.(bindingOf(view)?.part.name ?? '') ?? document;
    if (!view.state.readOnly) history[action]();
    return true;
  };
  return Prec.high([
    keymap.of([
      { key: 'Mod-z', run: (view) => run(view, 'undo') },
      { key: 'Mod-Shift-z', run: (view) => run(view, 'redo') },
      { key: 'Mod-y', run: (view) => run(view, 'redo') },
    ]),
    // As from the browser's menu.
    EditorView.domEventHandlers({
      beforeinput({ inputType }, view) {
        if (inputType === 'historyUndo') return run(view, 'undo');
        return inputType === 'historyRedo' && run(view, 'redo');
      },
    }),
  ]);
}
