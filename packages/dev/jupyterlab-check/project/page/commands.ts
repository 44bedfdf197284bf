// Every command of `NotebookActions` that edits cells, on selections that have tripped models up.
import { NotebookActions as act, type Notebook } from '@jupyterlab/notebook';
import type { Lab } from './lab.js';
import type { Script } from './scripts.js';

type Name = keyof typeof act;

/** Copies the last two cells, and then pastes them at a selection. */
const pasting =
  (mode: 'below' | 'above' | 'replace') =>
  (widget: Notebook, again: () => void): void => {
    widget.deselectAll();
    widget.activeCellIndex = 2;
    widget.extendContiguousSelectionTo(3);
    act.copy(widget);
    again();
    act.paste(widget, mode);
  };

function splitInside(widget: Notebook): void {
  widget.activeCell!.editor!.setCursorPosition({ line: 0, column: 3 });
  act.splitCell(widget);
}

/** Each name may be followed by a word for its arguments. `again` restores the selection. */
const commands: Record<string, (widget: Notebook, again: () => void) => unknown> = {
  splitCell: splitInside,
  'mergeCells below': (widget) => act.mergeCells(widget),
  'mergeCells above': (widget) => act.mergeCells(widget, true, false),
  'changeCellType code': (widget) => act.changeCellType(widget, 'code'),
  'changeCellType markdown': (widget) => act.changeCellType(widget, 'markdown'),
  'changeCellType raw': (widget) => act.changeCellType(widget, 'raw'),
  moveCells: (widget) => act.moveCells(widget, 0, 3, 2),
  replaceSelection: (widget) => act.replaceSelection(widget, 'new'),
  setMarkdownHeader: (widget) => act.setMarkdownHeader(widget, 2),
  'paste below': pasting('below'),
  'paste above': pasting('above'),
  'paste replace': pasting('replace'),
  setCellCollapse(widget) {
    act.setMarkdownHeader(widget, 1);
    act.setCellCollapse(widget.activeCell!, true);
  },
  setHeadingCollapse(widget) {
    act.setMarkdownHeader(widget, 1);
    act.setHeadingCollapse(widget.activeCell!, true, widget);
  },
};

/** These take only the notebook. */
const plain = [
  ...['deleteCells', 'insertAbove', 'insertBelow', 'moveDown', 'moveUp', 'cut', 'duplicate'],
  ...['clearOutputs', 'clearAllOutputs', 'enableOutputScrolling', 'disableOutputScrolling'],
  ...['hideCode', 'showCode', 'hideAllCode', 'showAllCode'],
  ...['hideOutput', 'showOutput', 'toggleOutput', 'hideAllOutputs', 'showAllOutputs'],
  ...['run', 'runAndAdvance', 'runAndInsert', 'runAll', 'runAllAbove', 'runAllBelow'],
];
for (const name of plain)
  commands[name] = (widget) => (act[name as Name] as (widget: Notebook) => unknown)(widget);
commands.runCells = (widget) => act.runCells(widget, widget.widgets.slice(0, 2));

const onHeadings = [
  ...['insertSameLevelHeadingAbove', 'insertSameLevelHeadingBelow', 'collapseAllHeadings'],
  ...['expandAllHeadings', 'toggleCurrentHeadingCollapse'],
];
for (const name of onHeadings) {
  commands[name] = (widget) => {
    act.setMarkdownHeader(widget, 1);
    return (act[name as Name] as (widget: Notebook) => unknown)(widget);
  };
}

/**
 * These only read or select, or need a dialog, a kernel's history or the system's clipboard. The last
 * kind edits cells through the same code as `cut` and `paste`.
 */
const NOT_EDITING =
  /^(select|deselect|extendSelection|access|render|get|find|focus|expandParent|toggleAllLine|copy|trust)|SystemClipboard$/;

const selections: Record<string, (lab: Lab) => Notebook> = {
  'the first cell': (lab) => lab.select(0),
  'half of the cells': (lab) => lab.select(1, 2),
  'the last cell': (lab) => lab.select(3),
  'all cells': (lab) => lab.select(0, 3),
  'an undeletable cell': (lab) => {
    lab.code(1).setMetadata('deletable', false);
    return lab.select(1);
  },
};

/** For each command and selection: the command, its undo and its redo. Not all of them change something. */
export const commandScripts: Record<string, Script> = {};
for (const [name, command] of Object.entries(commands)) {
  const isStructural =
    /^(split|merge|change|move|paste|delete|insert[AB]|cut|duplicate|setMarkdown)/.test(name);
  for (const [what, select] of Object.entries(selections).slice(0, isStructural ? undefined : 2)) {
    commandScripts[`command ${name} on ${what}`] = {
      async run(lab) {
        try {
          await command(select(lab), () => select(lab));
        } catch (error) {
          // Some selections make JupyterLab itself throw. It must then do so on both.
          lab.signals.push(String(error));
        }
      },
      ...(isStructural && {
        undo: (lab) => act.undo(lab.widget),
        redo: (lab) => act.redo(lab.widget),
      }),
    };
  }
}

/** The commands that a newer JupyterLab has added. */
export function unplayedCommands(): string[] {
  const played = ['undo', 'redo', ...Object.keys(commands).map((name) => name.split(' ')[0])];
  return Object.keys(act).filter(
    (name) =>
      typeof act[name as Name] === 'function' && !played.includes(name) && !NOT_EDITING.test(name),
  );
}
