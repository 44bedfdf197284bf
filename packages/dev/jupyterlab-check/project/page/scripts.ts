// What a person does in JupyterLab. Every step must look the same on stock and on ydocs.
import type { IMarkdownCellModel } from '@jupyterlab/cells';
import type { INotebookContent, IOutput } from '@jupyterlab/nbformat';
import { NotebookActions as act } from '@jupyterlab/notebook';
import { sample, type Lab } from './lab.js';

/** Steps by name. Each changes something that `Lab.look` reports. */
export type Script = Record<string, (lab: Lab) => unknown>;

function print(lab: Lab, text: string, name = 'stdout'): void {
  lab.code(0).outputs.add({ output_type: 'stream', name, text });
}

const attachments = (lab: Lab): IMarkdownCellModel['attachments'] =>
  (lab.model.cells.get(2) as IMarkdownCellModel).attachments;
const undo = (lab: Lab): void => act.undo(lab.widget);
const redo = (lab: Lab): void => act.redo(lab.widget);
const result = { output_type: 'execute_result', execution_count: 3, metadata: {} };

const twoStreams = ['1\n', '2\n'].map((text) => ({ output_type: 'stream', name: 'stdout', text }));
const display = (text: string): IOutput => ({
  output_type: 'display_data',
  data: { 'text/plain': text },
  metadata: {},
});

function withOutputs(...outputs: IOutput[]): INotebookContent {
  const content = sample();
  content.cells[1].outputs = outputs;
  return content;
}

/** Each runs on a newly loaded sample. */
export const scripts: Record<string, Script> = {
  editing: {
    type: (lab) => lab.type(0, 5, '_x'),
    'replace a range': (lab) => lab.type(0, 0, 'omega', 5),
    'undo in the editor': (lab) => lab.widget.widgets[0].editor!.undo(),
    'redo in the editor': (lab) => lab.widget.widgets[0].editor!.redo(),
    'type in a cell that has run': (lab) => lab.type(1, 0, '# '),
    'type after an emoji': (lab) => lab.type(2, 8, '!'),
    'update the source': (lab) => lab.code(1).sharedModel.updateSource(0, 2, 'x'),
    'set the source': (lab) => lab.code(0).sharedModel.setSource('other\ntext'),
    'mark as saved': (lab) => {
      lab.model.dirty = false;
    },
    'type again': (lab) => lab.type(3, 0, 'raw '),
  },
  metadata: {
    'set on the notebook': (lab) => lab.model.setMetadata('title', { text: 'Report' }),
    'change it': (lab) => lab.model.setMetadata('title', { text: 'Draft' }),
    'delete it': (lab) => lab.model.setMetadata('title', undefined),
    'set on a cell': (lab) => lab.code(0).setMetadata('tags', ['first', 'slow']),
    'delete on a cell': (lab) => lab.code(0).deleteMetadata('tags'),
    trust: (lab) => {
      lab.code(1).trusted = true;
    },
    'collapse outputs': (lab) => {
      Object.assign(lab.widget.widgets[1], { syncCollapse: true });
      act.hideOutput(lab.select(1));
    },
    'collapse the input': (lab) => act.hideCode(lab.select(1)),
    'show outputs': (lab) => act.showOutput(lab.select(1)),
    'show the input': (lab) => act.showCode(lab.select(1)),
    attach: (lab) => attachments(lab).set('more.txt', { 'text/plain': 'more' }),
    detach: (lab) => attachments(lab).remove('note.txt'),
    'detach the last': (lab) => attachments(lab).remove('more.txt'),
  },
  outputs: {
    start: (lab) => {
      lab.code(0).executionState = 'running';
    },
    print: (lab) => print(lab, 'one\n'),
    'print more': (lab) => print(lab, '10%'),
    'carriage return': (lab) => print(lab, '\r20%'),
    backspace: (lab) => print(lab, '\b\b5% 😀\n'),
    'another stream': (lab) => print(lab, 'careful\n', 'stderr'),
    result: (lab) => lab.code(0).outputs.add({ ...result, data: { 'text/plain': '3' } }),
    'update a display': (lab) => lab.code(0).outputs.set(2, { ...result, data: { 'x/y': '4' } }),
    error: (lab) =>
      lab.code(0).outputs.add({ output_type: 'error', ename: 'E', evalue: '', traceback: ['E'] }),
    finish: (lab) => Object.assign(lab.code(0), { executionCount: 3, executionState: 'idle' }),
    'remove the third': (lab) => lab.code(0).outputs.remove(2),
    'remove the first': (lab) => lab.code(0).outputs.remove(0),
    'clear on the next output': (lab) => {
      lab.code(0).outputs.clear(true);
      lab.code(0).outputs.add({ ...result, data: { 'text/plain': '5' } });
    },
    'set outputs on the shared cell': (lab) =>
      lab.code(0).sharedModel.setOutputs([{ output_type: 'stream', name: 'stdout', text: 'x' }]),
    'clear one': (lab) => act.clearOutputs(lab.select(0)),
    'clear all': (lab) => act.clearAllOutputs(lab.widget),
  },
  'output and undo': {
    type: (lab) => lab.type(0, 0, '# '),
    print: (lab) => print(lab, 'one\n'),
    'print more': (lab) => print(lab, 'two\n'),
    'undo in the editor': (lab) => lab.widget.widgets[0].editor!.undo(),
  },
  moving: {
    down: (lab) => act.moveDown(lab.select(0)),
    'type in the moved cell': (lab) => lab.type(1, 0, 'moved '),
    up: (lab) => act.moveUp(lab.select(3)),
    'two down': (lab) => act.moveDown(lab.select(0, 1)),
    'two up': (lab) => act.moveUp(lab.select(2, 3)),
    'to the end': (lab) => lab.widget.moveCell(0, 3),
  },
  'undoing a move': {
    move: (lab) => lab.widget.moveCell(1, 3),
    undo,
    redo,
    'undo again': undo,
    type: (lab) => lab.type(1, 0, 'back '),
  },
  'inserting and deleting': {
    below: (lab) => act.insertBelow(lab.select(0)),
    above: (lab) => act.insertAbove(lab.select(0)),
    'undo the insertion': undo,
    'redo the insertion': redo,
    delete: (lab) => act.deleteCells(lab.select(3)),
    'undo the deletion': undo,
    'delete two': (lab) => act.deleteCells(lab.select(3, 4)),
    'undo both': undo,
    'redo both': redo,
  },
  clipboard: {
    duplicate: (lab) => act.duplicate(lab.select(1)),
    cut: (lab) => act.cut(lab.select(0)),
    paste: (lab) => act.paste(lab.select(2)),
    'copy and paste two': (lab) => {
      act.copy(lab.select(0, 1));
      act.paste(lab.select(4), 'above');
    },
    'paste over': (lab) => act.paste(lab.select(2), 'replace'),
    undo,
  },
  restructuring: {
    split: (lab) => {
      lab.select(0).activeCell!.editor!.setCursorPosition({ line: 1, column: 0 });
      act.splitCell(lab.widget);
    },
    merge: (lab) => act.mergeCells(lab.select(0, 1)),
    'undo the merge': undo,
    'to Markdown': (lab) => act.changeCellType(lab.select(2), 'markdown'),
    'undo the change of type': undo,
    'to raw': (lab) => act.changeCellType(lab.select(3), 'raw'),
    'to code': (lab) => act.changeCellType(lab.select(4), 'code'),
    heading: (lab) => act.setMarkdownHeader(lab.select(0), 2),
    'another heading': (lab) => act.setMarkdownHeader(lab.select(0), 1),
  },
};

/** These load content, which ydocs signals more sparingly, so their signals are not compared. */
export const loadingScript: Script = {
  edit: (lab) => lab.type(0, 0, 'unsaved '),
  'read its own text': (lab) => lab.model.fromString(lab.model.toString().replace('beta', 'zeta')),
  revert: (lab) => lab.model.fromJSON(sample()),
  'reload in another order': (lab) =>
    lab.model.fromJSON({ ...sample(), cells: sample().cells.reverse() }),
  'reload other outputs': (lab) => lab.model.fromString(lab.model.toString().replace('two', '22')),
  'load streams that are shown as one': (lab) =>
    lab.model.fromJSON(withOutputs(...twoStreams, display('old'))),
  'reload the output after them': (lab) =>
    lab.model.fromJSON(withOutputs(...twoStreams, display('new'))),
  'load a stream after a display': (lab) =>
    lab.model.fromJSON(withOutputs(display('1'), twoStreams[0])),
  'reload that stream': (lab) => lab.model.fromJSON(withOutputs(display('1'), twoStreams[1])),
  'load the reversed sample': (lab) =>
    lab.model.fromJSON({ ...sample(), cells: sample().cells.reverse() }),
  'print into a cell': (lab) =>
    lab.code(3).outputs.add({ output_type: 'stream', name: 'stdout', text: 'old' }),
  'reload another stream': (lab) =>
    lab.model.fromString(lab.model.toString().replace('"old"', '"new"')),
  trust: (lab) => {
    lab.code(2).trusted = true;
  },
  'reload untrusted outputs': (lab) => {
    const cells = sample().cells.reverse();
    cells[2].outputs = [{ ...result, data: { 'text/html': '<b>from the file</b>' } }];
    lab.model.fromJSON({ ...sample(), cells });
  },
  'load no cells': (lab) => lab.model.fromJSON({ ...sample(), cells: [] }),
  'load 4.4': (lab) => {
    const cells = sample().cells.map((cell) => ({ ...cell, id: undefined }));
    lab.model.fromString(JSON.stringify({ ...sample(), nbformat_minor: 4, cells }));
  },
};
