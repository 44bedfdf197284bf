// These two plug-ins stand in for docprovider's `yfile` and `ynotebook`, which package.json disables.
import { ICollaborativeContentProvider } from '@jupyter/collaborative-drive';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IEditorWidgetFactory, type FileEditorFactory } from '@jupyterlab/fileeditor';
import { INotebookWidgetFactory, type NotebookWidgetFactory } from '@jupyterlab/notebook';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { YFile, YNotebook } from '@ydocs/compat/jupyterlab';
import { followCursor } from './cursor.js';
import { announceStranded } from './notices.js';

/** Has the documents of one widget factory opened through collaboration, with models from `create`. */
function register(
  provider: ICollaborativeContentProvider,
  widgets: { contentProviderId?: string },
  type: string,
  create: (path: string) => YFile | YNotebook,
): void {
  // JupyterLab's type is stock's class, whose private members no other class can have.
  const factory = ({ path }: { path: string }): never => create(path) as never;
  provider.sharedModelFactory.registerDocumentFactory(type, factory);
  widgets.contentProviderId = 'rtc';
}

const file: JupyterFrontEndPlugin<void> = {
  id: '@ydocs/jupyterlab:file',
  description: 'Shares text files through the ydocs model.',
  autoStart: true,
  requires: [ICollaborativeContentProvider, IEditorWidgetFactory],
  activate(_, provider: ICollaborativeContentProvider, widgets: FileEditorFactory.IFactory): void {
    register(provider, widgets, 'file', () => new YFile());
  },
};

const notebook: JupyterFrontEndPlugin<void> = {
  id: '@ydocs/jupyterlab:notebook',
  description: 'Shares notebooks through the ydocs model, and offers to restore stranded typing.',
  autoStart: true,
  requires: [ICollaborativeContentProvider, INotebookWidgetFactory],
  optional: [ISettingRegistry],
  activate(
    _,
    provider: ICollaborativeContentProvider,
    widgets: NotebookWidgetFactory.IFactory,
    registry: ISettingRegistry | null,
  ): void {
    let settings: ISettingRegistry.ISettings | undefined;
    // Not awaited: a notebook that is being restored must find the factory.
    void registry?.load('@jupyterlab/notebook-extension:tracker').then((loaded) => {
      settings = loaded;
    });
    register(provider, widgets, 'notebook', (path) => {
      const hasOneHistory = !!settings?.composite.documentWideUndoRedo;
      const model = new YNotebook({ disableDocumentWideUndoRedo: !hasOneHistory });
      announceStranded(model, path);
      return model;
    });
    widgets.widgetCreated.connect((_factory, { content, context }) => {
      const model: unknown = context.model.sharedModel;
      if (model instanceof YNotebook) followCursor(content, model);
    });
  },
};

export default [file, notebook];
