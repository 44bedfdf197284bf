import { expect } from 'vitest';

const marksIn = (value: unknown): string[] => JSON.stringify(value).match(/[^\0-\xff]/gu) ?? [];

/** Each cell and output, and each mark, with what contains it. */
function survey(json: any): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const { id, outputs = [], source, metadata } of json.cells) {
    found.set(id, []);
    for (const mark of marksIn([source, metadata])) found.set(mark, [id]);
    for (const output of outputs) {
      found.set(output.name, [id]);
      for (const mark of marksIn(output)) found.set(mark, [id, output.name]);
    }
  }
  return found;
}

/** Learns from the outside what each person added and removed, and checks the end result. */
export class Oracle {
  private readonly added: Map<string, string[]>;
  private readonly removed = new Set<string>();
  private readonly restored = new Set<string>();
  /** What each person has added or removed, which is all that their undo may touch. */
  private readonly touched = new Map<unknown, Set<string>>();
  /** Marks that were side by side when the later one was typed. */
  private readonly neighbours: [string, string][] = [];

  constructor(json: any) {
    this.added = survey(json);
  }

  watch(notebook: any, isUndo: boolean, operation: () => void): void {
    const before = survey(notebook.toJSON());
    operation();
    const json = notebook.toJSON();
    const after = survey(json);
    const touched = this.touched.get(notebook) ?? new Set();
    this.touched.set(notebook, touched);
    for (const [name, containers] of before) {
      if (after.has(name) || !containers.every((container) => after.has(container))) continue;
      if (isUndo) expect(touched, `undo removed another's ${name}`).toContain(name);
      this.removed.add(name);
      touched.add(name);
    }
    for (const name of touched) {
      // One undo step may bring a cell back and take typing out of it.
      const [cell] = this.added.get(name)!;
      if (after.has(cell) && !before.has(cell) && !after.has(name)) this.removed.add(name);
    }
    for (const { source } of json.cells) {
      const marks = marksIn(source);
      marks.forEach((mark, i) => {
        if (i && !(this.added.has(mark) && this.added.has(marks[i - 1])))
          this.neighbours.push([marks[i - 1], mark]);
      });
    }
    for (const [name, containers] of after) {
      if (before.has(name)) continue;
      if (this.added.has(name) && !containers.every((container) => before.has(container))) {
        // An output that comes back has new items for its text, and one undo step may bring back
        // both a cell and text that was deleted from it.
        if (before.has(containers[0]) || touched.has(name)) this.restored.add(name);
        continue;
      }
      if (this.added.has(name)) this.restored.add(name);
      this.added.set(name, containers);
      touched.add(name);
    }
  }

  /** Returns how many pairs of neighbours there are, and how many of them ended up swapped. */
  check(json: any): { pairs: number; swapped: number } {
    const found = survey(json);
    const marks = marksIn(json.cells);
    for (const [name, containers] of this.added) {
      const isMark = marksIn(name).length > 0;
      const count = isMark ? marks.filter((mark) => mark === name).length : Number(found.has(name));
      // A cell that one person deletes and another moves survives, with everything in it.
      const [cell, output] = containers;
      if ((cell && !found.has(cell)) || this.removed.has(output)) continue;
      if (!this.removed.has(name)) {
        expect(count, `copies of ${name} in ${cell}`).toBe(1);
        expect(found.get(name), `place of ${name}`).toEqual(containers);
      } else if (cell && !this.restored.has(name))
        expect(count, `deleted ${name} in ${cell}`).toBe(0);
    }
    const pairs = this.neighbours.filter((pair) =>
      pair.every((mark) => found.has(mark) && !this.removed.has(mark)),
    );
    return {
      pairs: pairs.length,
      swapped: pairs.filter(([a, b]) => marks.indexOf(a) > marks.indexOf(b)).length,
    };
  }
}
