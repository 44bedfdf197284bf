// A real notebook widget, with CodeMirror editors bound as JupyterLab binds them.
import type { IYText, YNotebook } from '@jupyter/ydoc';
import { CodeCell, type Cell, type ICodeCellModel } from '@jupyterlab/cells';
import {
  type CodeMirrorEditor,
  CodeMirrorEditorFactory,
  CodeMirrorMimeTypeService,
  EditorExtensionRegistry,
  EditorLanguageRegistry,
  ybinding,
} from '@jupyterlab/codemirror';
import type { INotebookContent } from '@jupyterlab/nbformat';
import { Notebook, NotebookModel, StaticNotebook } from '@jupyterlab/notebook';
import { RenderMimeRegistry, standardRendererFactories } from '@jupyterlab/rendermime';
import { Widget } from '@lumino/widgets';

/** The notebook that every script starts from. */
export function sample(): INotebookContent {
  const code = { cell_type: 'code', metadata: {}, execution_count: null, outputs: [] };
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {
      kernelspec: { name: 'python3', display_name: 'Python 3' },
      language_info: { name: 'python' },
    },
    cells: [
      { ...code, id: 'a', source: 'alpha = 1\nprint(alpha)', metadata: { tags: ['first'] } },
      {
        ...code,
        id: 'b',
        source: ['beta', ' = 2'],
        execution_count: 2,
        outputs: [
          { output_type: 'stream', name: 'stdout', text: 'two\n' },
          { output_type: 'display_data', data: { 'text/plain': '2' }, metadata: {} },
        ],
      },
      {
        id: 'c',
        cell_type: 'markdown',
        source: 'gamma 😀',
        metadata: {},
        attachments: { 'note.txt': { 'text/plain': 'attached' } },
      },
      { id: 'd', cell_type: 'raw', source: 'delta', metadata: { format: 'text/plain' } },
    ],
  };
}

function createWidget(): Notebook {
  const languages = new EditorLanguageRegistry();
  const extensions = new EditorExtensionRegistry();
  extensions.addExtension({
    name: 'binding',
    factory: ({ model }) => {
      const { ysource, undoManager } = model.sharedModel as IYText;
      return EditorExtensionRegistry.createImmutableExtension(
        ybinding({ ytext: ysource, undoManager: undoManager ?? undefined }),
      );
    },
  });
  const editorFactory = new CodeMirrorEditorFactory({ languages, extensions }).newInlineEditor;
  return new Notebook({
    rendermime: new RenderMimeRegistry({ initialFactories: standardRendererFactories }),
    contentFactory: new Notebook.ContentFactory({ editorFactory }),
    mimeTypeService: new CodeMirrorMimeTypeService(languages),
    notebookConfig: { ...StaticNotebook.defaultNotebookConfig, windowingMode: 'none' },
  });
}

/** One person's view of a notebook. */
export class Lab {
  readonly widget = createWidget();
  readonly signals: string[] = [];

  constructor(readonly model: NotebookModel) {
    this.widget.model = model;
    Widget.attach(this.widget, document.body);
    model.cells.changed.connect((_, { type, oldIndex, newIndex }) =>
      this.signals.push(`cells ${type} ${oldIndex} ${newIndex}`),
    );
    model.metadataChanged.connect((_, { type, key }) => this.signals.push(`${type} ${key}`));
    // Extensions walk the cells in such a listener, which may run in the middle of a transaction.
    model.stateChanged.connect((_, { name, newValue }) =>
      this.signals.push(
        `${name} ${newValue} ${Array.from(model.cells, ({ type }) => type).length}`,
      ),
    );
  }

  get shared(): YNotebook {
    return this.model.sharedModel as YNotebook;
  }

  get sources(): string[] {
    return this.widget.widgets.map((cell) => editorOf(cell).state.doc.toString());
  }

  code(index: number): ICodeCellModel {
    return this.model.cells.get(index) as ICodeCellModel;
  }

  /** Selects the cells from `first` to `last`, and returns the widget for an action. */
  select(first: number, last = first): Notebook {
    this.widget.deselectAll();
    this.widget.activeCellIndex = first;
    if (last !== first) this.widget.extendContiguousSelectionTo(last);
    return this.widget;
  }

  /** Types through the cell's editor. */
  type(index: number, from: number, insert: string, to = from): void {
    editorOf(this.widget.widgets[index]).dispatch({ changes: { from, to, insert } });
  }

  /** Waits for the editors, and ends the undo step, which would otherwise end by the clock. */
  async settle(): Promise<void> {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await Promise.all(this.widget.widgets.map(({ ready }) => ready));
    for (const { undoManager } of [this.shared, ...this.shared.cells]) undoManager?.stopCapturing();
  }

  /** What would be saved, what is shown, and the signals since the last call. */
  look(): object {
    return {
      saved: this.model.toJSON(),
      dirty: this.model.dirty,
      canUndo: this.shared.canUndo(),
      canRedo: this.shared.canRedo(),
      active: this.widget.activeCellIndex,
      shown: this.widget.widgets.map((cell) => ({
        id: cell.model.id,
        text: editorOf(cell).state.doc.toString(),
        trusted: cell.model.trusted,
        hidden: cell.inputHidden,
        ...(cell instanceof CodeCell && {
          outputs: cell.model.outputs.toJSON(),
          outputWidgets: cell.outputArea.widgets.length,
          outputHidden: cell.outputHidden,
          state: cell.model.executionState,
          edited: cell.model.isDirty,
        }),
      })),
      signals: this.signals.splice(0),
    };
  }

  dispose(): void {
    this.widget.dispose();
    this.model.dispose();
  }
}

function editorOf(cell: Cell): CodeMirrorEditor['editor'] {
  return (cell.editor as CodeMirrorEditor).editor;
}
