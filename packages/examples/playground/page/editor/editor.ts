import { defaultKeymap } from '@codemirror/commands';
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { yCollab, ySyncAnnotation } from 'y-codemirror.next';
import type * as Y from 'yjs';
import type { Session } from '../session.js';
import { highlights } from './highlights.js';
import { holdPlace } from './range.js';
import { revealable } from './reveal.js';
import { selectionActions } from './selection-actions.js';

/** CodeMirror on one of a model's shared texts, with cursors, undo and threads. */
export class Editor {
  /** It takes no typing until `bind` has found a text. */
  readonly view = new EditorView({ extensions: EditorView.editable.of(false) });
  #part?: string;
  #text?: Y.Text;
  #selection: ReturnType<typeof holdPlace>[] = [];

  constructor(
    private readonly session: Session,
    private readonly label: string,
    private readonly extensions: Extension = [],
  ) {}

  /**
   * Shows a part: a cell's id, a JSON Pointer, or nothing for a file. Call it again when the parts
   * change. A moved cell has a new `Y.Text`, and the editor goes over to it with focus and cursor.
   */
  bind(part?: string): void {
    const text = this.session.model.sharedTexts!.get(part);
    this.#part = part;
    if (!text || text === this.#text) return;
    this.#text = text;
    const places = this.#selection.map((find) => find());
    const [anchor = 0, head = anchor] = places.map((at) => (at?.part === part ? at?.index : 0));
    const extensions = [this.extensions, this.#sharing(text), this.#editing()];
    this.view.setState(
      EditorState.create({ doc: text.toString(), selection: { anchor, head }, extensions }),
    );
    // An update makes the binding draw the others' cursors, and announce ours in the new text.
    this.view.dispatch({});
  }

  #sharing(text: Y.Text): Extension {
    const { model, notes } = this.session;
    const part = (): string | undefined => this.#part;
    return [
      yCollab(text, model.awareness, { undoManager: model.undoManager }),
      keymap.of([
        { key: 'Mod-z', run: () => model.undo(), preventDefault: true },
        { key: 'Mod-Shift-z', run: () => model.redo(), preventDefault: true },
        { key: 'Mod-y', run: () => model.redo(), preventDefault: true },
      ]),
      highlights(notes, part),
      revealable(part),
      selectionActions(this.session, part),
      EditorView.updateListener.of((update) => this.#holdSelection(update)),
    ];
  }

  #editing(): Extension {
    return [
      // CodeMirror would count a CRLF as one character, where the shared text has two.
      EditorState.lineSeparator.of('\n'),
      EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, '\n')),
      keymap.of(defaultKeymap),
      syntaxHighlighting(defaultHighlightStyle),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': this.label }),
    ];
  }

  // Held ahead of time: once a move has arrived, the old text is empty.
  #holdSelection({ state, selectionSet, docChanged, transactions }: ViewUpdate): void {
    const { model } = this.session;
    const isOwnEdit = docChanged && !transactions.some((t) => t.annotation(ySyncAnnotation));
    if (!(selectionSet || isOwnEdit) || model.sharedTexts!.get(this.#part) !== this.#text) return;
    const { anchor, head } = state.selection.main;
    this.#selection = [anchor, head].map((index) => holdPlace(model, this.#part, index, 'before'));
  }
}
