// How well threads keep their text when real formatters go over real notebooks. A formatter keeps the
// order of a cell's words, so a diff of the words gives the right answers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PositionEncoding, Workspace } from '@astral-sh/ruff-wasm-nodejs';
import { YAnnotations, type AnnotationRange } from '@ydocs/annotations';
import { readNotebook } from '@ydocs/nbformat';
import { YNotebook, type CellState, type NotebookState } from '@ydocs/notebook';
import { diffArrays } from 'diff';
import { format } from 'prettier';
import { Random } from '../../../test-helpers/src/random.js';

const source = 'urn:example:formatted';
const WORD = /[\p{L}\p{N}]+/gu;
/** A word, a few words, a line, a quoted string, and a call's arguments. */
const SHAPES = [
  /\w{2,}/g,
  /\w+(?:[^\w]+\w+){2,7}/g,
  /\S.*\S/g,
  /'[^'\n]+'|"[^"\n]+"/g,
  /\([^()]+\)/g,
];

/** Threads, by where they end up. `near` ones overlap their text, but have other first or last words. */
export type Tally = Record<'right' | 'near' | 'orphaned' | 'wrong', number>;

/** A notebook, and the same after formatting. */
export interface Pair {
  before: NotebookState;
  after: NotebookState;
}

function open(content: unknown): YNotebook {
  const notebook = new YNotebook();
  notebook.initialize(content as never);
  return notebook;
}

async function formatCell(ruff: Workspace, width: number, cell: CellState): Promise<CellState> {
  try {
    const text =
      cell.cell_type === 'code'
        ? ruff.format(cell.source)
        : await format(cell.source, { parser: 'markdown', proseWrap: 'always', printWidth: width });
    return { ...cell, source: text.trimEnd() };
  } catch {
    // It is not Python, as a cell with IPython's magics is not.
    return cell;
  }
}

/** Each different notebook in a folder that the formatters change, for lines of a width. */
export async function formatAll(folder: string, width: number): Promise<Pair[]> {
  const ruff = new Workspace({ 'line-length': width }, PositionEncoding.Utf16);
  const seen = new Set<string>();
  const pairs: Pair[] = [];
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!name.endsWith('.ipynb')) continue;
    let before: NotebookState;
    try {
      before = open(readNotebook(readFileSync(join(folder, name))).content).toJSONWithIds();
    } catch {
      // The folder also has notebooks that are broken on purpose.
      continue;
    }
    // Many are variants of one another, so each cell is formatted in only the first that has it.
    const cells: CellState[] = [];
    for (const cell of before.cells) {
      cells.push(seen.has(cell.source) ? cell : await formatCell(ruff, width, cell));
      seen.add(cell.source);
    }
    if (cells.some((cell, i) => cell.source !== before.cells[i].source))
      pairs.push({ before, after: { ...before, cells } });
  }
  return pairs;
}

/** For each word of a text, its index among the words of the formatted one. */
function alignWords(old: string, fresh: string): (number | undefined)[] {
  const partners: (number | undefined)[] = [];
  let next = 0;
  for (const { added, removed, count } of diffArrays(
    old.match(WORD) ?? [],
    fresh.match(WORD) ?? [],
  )) {
    for (let n = 0; n < count && !added; n++) partners.push(removed ? undefined : next + n);
    if (!removed) next += count;
  }
  return partners;
}

/** The indexes of the words that a range touches. */
function wordsUnder(text: string, { start, end }: AnnotationRange): number[] {
  return [...text.matchAll(WORD)].flatMap(({ 0: word, index }, i) =>
    index < end && start < index + word.length ? i : [],
  );
}

function judge(
  notebook: YNotebook,
  cell: number,
  truth: number[],
  range: AnnotationRange | null,
): keyof Tally {
  if (!range) return 'orphaned';
  if (range.part !== notebook.cells[cell].id) return 'wrong';
  const words = wordsUnder(notebook.cells[cell].source, range);
  if (words[0] === truth[0] && words.at(-1) === truth.at(-1)) return 'right';
  return words.some((word) => truth.includes(word)) ? 'near' : 'wrong';
}

/** Puts ten threads on each changed cell. `reload` loads the formatted notebook; `import` starts from it. */
export function measure(pairs: Pair[], seed: number): Record<'reload' | 'import', Tally> {
  const random = new Random(seed);
  const [reload, imported] = [0, 1].map((): Tally => ({
    right: 0,
    near: 0,
    orphaned: 0,
    wrong: 0,
  }));
  for (const { before, after } of pairs) {
    const notebook = open(before);
    const notes = new YAnnotations(notebook, { source });
    const threads = notebook.cells.flatMap(({ id: part, source: text }, cell) => {
      if (text === after.cells[cell].source) return [];
      const partners = alignWords(text, after.cells[cell].source);
      return [...SHAPES, ...SHAPES].flatMap((shape) => {
        const places = [...text.matchAll(shape)];
        if (!places.length) return [];
        const { index: start, 0: quote } = random.pick(places);
        const target = { part, start, end: start + quote.length };
        const truth = wordsUnder(text, target).flatMap((word) => partners[word] ?? []);
        return truth.length ? { id: notes.add({ target }).id, cell, truth } : [];
      });
    });
    const fresh = open(after);
    const freshNotes = new YAnnotations(fresh, { source });
    freshNotes.import(notes.toJSON());
    notebook.setSource(after as never);
    for (const { id, cell, truth } of threads) {
      reload[judge(notebook, cell, truth, notes.get(id)!.range)]++;
      imported[judge(fresh, cell, truth, freshNotes.get(id)!.range)]++;
    }
    notebook.dispose();
    fresh.dispose();
  }
  return { reload, import: imported };
}
