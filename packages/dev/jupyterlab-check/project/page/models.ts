// Runs the scripts in the page, on whichever package is installed as @jupyter/ydoc.
import { YNotebook } from '@jupyter/ydoc';
import { CodeCellModel, MarkdownCellModel, RawCellModel } from '@jupyterlab/cells';
import { NotebookModel } from '@jupyterlab/notebook';
import { applyUpdate, encodeStateAsUpdate } from 'yjs';
import { commandScripts, unplayedCommands } from './commands.js';
import { Lab, sample } from './lab.js';
import { loadingScript, scripts, type Script } from './scripts.js';

/** What each step left, by its name. */
type Looks = Record<string, unknown>;

/** Two people on one notebook. The second's view is built from updates alone. */
async function open(documentWideUndo = false): Promise<{ mine: Lab; theirs: Lab; sync(): void }> {
  const model = new NotebookModel({ disableDocumentWideUndoRedo: !documentWideUndo });
  model.fromJSON(sample());
  model.sharedModel.clearUndoHistory();
  model.dirty = false;
  const here = model.sharedModel as YNotebook;
  const there = new YNotebook();
  const sync = (): void => {
    applyUpdate(there.ydoc, encodeStateAsUpdate(here.ydoc), 'peer');
    applyUpdate(here.ydoc, encodeStateAsUpdate(there.ydoc), 'peer');
  };
  sync();
  const mine = new Lab(model);
  const theirs = new Lab(new NotebookModel({ sharedModel: there }));
  await Promise.all([mine.settle(), theirs.settle()]);
  return { mine, theirs, sync };
}

async function play(script: Script, documentWideUndo: boolean, signals = true): Promise<Looks> {
  const { mine, theirs, sync } = await open(documentWideUndo);
  const looks: Looks = {};
  for (const [name, step] of Object.entries<Script[string]>({ load: () => {}, ...script })) {
    await step(mine);
    await mine.settle();
    sync();
    await theirs.settle();
    const look = (lab: Lab): object => ({ ...lab.look(), ...(!signals && { signals: [] }) });
    looks[name] = { mine: look(mine), theirs: look(theirs) };
  }
  mine.dispose();
  theirs.dispose();
  return looks;
}

function standalone(): Looks {
  const cells = [new CodeCellModel(), new MarkdownCellModel(), new RawCellModel()];
  const look = (): unknown => cells.map((cell) => cell.toJSON());
  const looks: Looks = { created: look(), notebook: new NotebookModel().toJSON() };
  for (const { sharedModel } of cells) sharedModel.setSource('alone');
  looks.edited = look();
  for (const { sharedModel } of cells) sharedModel.undo();
  looks.undone = look();
  for (const cell of cells) cell.dispose();
  looks.disposed = cells.map(({ sharedModel }) => sharedModel.isDisposed);
  return looks;
}

/** The steps of every script, which must be equal on both packages. */
export async function same(): Promise<Record<string, Looks>> {
  if (unplayedCommands().length)
    throw new Error(`Not in commands.ts: ${unplayedCommands().join()}`);
  const all: Record<string, Looks> = { 'standalone cells': standalone() };
  for (const wide of [false, true]) {
    const suffix = wide ? ', one undo history' : '';
    for (const [name, script] of Object.entries({ ...scripts, ...(!wide && commandScripts) })) {
      all[name + suffix] = await play(script, wide);
    }
    all[`loading${suffix}`] = await play(loadingScript, wide, false);
  }
  return all;
}

/** The results that docs/switching.md says differ. */
export async function different(): Promise<Looks> {
  const { mine, theirs, sync } = await open();
  mine.widget.moveCell(3, 0);
  theirs.type(3, 5, '!');
  sync();
  await mine.settle();
  return { 'typing in a cell that a peer moves': mine.sources[0] };
}
