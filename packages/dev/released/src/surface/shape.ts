// The declared API as a graph, and the comparison of two such graphs.
//
// A shape is what a program can reach from a type in one step. Its keys name the steps:
//
//   `.name`            a member                      `(0)`, `new(0)`  a parameter, by position
//   `"text"`           a string that it can be       `()`, `new()`    the result of a call
//   `<0>`              a type argument of another library's type, such as Promise or Array
//   `[]`               the values of a record        ` value X`, ` type X`  an entry's export
//
// Shapes carry no type names and include inherited members. So a type may be renamed, moved to
// another package or given a base class, as long as every released step can still be taken.

/** Something that a step asks of the program that takes it. */
export type Mark = 'required' | 'abstract' | 'protected' | 'readonly';

/** Each step leads to a shape, given by its index in `Api.shapes`. */
export type Shape = Record<string, [target: number, ...marks: Mark[]]>;

export interface Api {
  /** The shape of each entry, by what an importer writes. */
  entries: Record<string, number>;
  shapes: Shape[];
}

/** Who makes the values at a place in the API. Passing to a parameter swaps the two. */
type Maker = 'library' | 'user';

/** A path of steps as it is reported, such as `ydocs type NotebookError.code "html"`. */
const extend = (path: string, step: string): string => path + step.replace(/^(?=new|")/, ' ');

const isParameter = (step: string): boolean => /\(\d+\)$/.test(step);

/** Whether a step is into an object, a call or a constructor, or is none of these. */
export const kindOf = (step: string): string => /^(\.|\(|new\()?/.exec(step)![0];

/** Whether a mark on today's step breaks a program that knew the released shape. */
function isBreaking(mark: Mark, step: string, released: Shape, maker: Maker): boolean {
  if (released[step]?.includes(mark)) return false;
  if (mark === 'protected' || mark === 'readonly') return step in released;
  // A new alternative, such as options where only a string was taken, may ask for anything.
  if (!Object.keys(released).some((other) => kindOf(other) === kindOf(step))) return false;
  if (mark === 'abstract') return true;
  // Users supply the arguments of our functions, and the fields of their own objects.
  return isParameter(step) ? maker === 'library' : maker === 'user';
}

/** What a program written against `released` can no longer do. */
export function apiBreaks(released: Api, today: Api): string[] {
  const breaks: string[] = [];
  const queue: { path: string; old: number; now: number; maker: Maker }[] = [];
  for (const [path, old] of Object.entries(released.entries)) {
    if (path in today.entries)
      queue.push({ path, old, now: today.entries[path], maker: 'library' });
    else breaks.push(`${path} is gone`);
  }

  // Breadth first, so that a break is reported by its shortest path.
  const seen = new Set<string>();
  for (const { path, old, now, maker } of queue) {
    const pair = `${old} ${now} ${maker}`;
    if (seen.has(pair)) continue;
    seen.add(pair);
    const before = released.shapes[old];
    const after = today.shapes[now];

    for (const [step, [target]] of Object.entries(before)) {
      if (step in after) {
        const other = maker === 'user' ? 'library' : 'user';
        const next = isParameter(step) ? other : maker;
        queue.push({ path: extend(path, step), old: target, now: after[step][0], maker: next });
      } else {
        breaks.push(`${extend(path, step)} is gone`);
      }
    }
    for (const [step, [, ...marks]] of Object.entries(after)) {
      for (const mark of marks) {
        if (isBreaking(mark, step, before, maker))
          breaks.push(`${extend(path, step)} has become ${mark}`);
      }
    }
  }
  return breaks;
}

/** The same graph with equal shapes merged. Groups are split until their members agree. */
export function compact({ entries, shapes }: Api): Api {
  let groupOf = shapes.map(() => 0);
  let count = 1;
  for (;;) {
    const groups = new Map<string, number>();
    const next = shapes.map((shape) => {
      const steps = Object.entries(shape).map(([step, [to, ...marks]]) => [
        step,
        [groupOf[to], ...marks],
      ]);
      const key = JSON.stringify(Object.fromEntries(steps));
      if (!groups.has(key)) groups.set(key, groups.size);
      return groups.get(key)!;
    });
    if (groups.size === count) {
      const renumbered = Object.entries(entries).map(([name, index]) => [name, groupOf[index]]);
      return {
        entries: Object.fromEntries(renumbered),
        shapes: [...groups.keys()].map((key) => JSON.parse(key) as Shape),
      };
    }
    groupOf = next;
    count = groups.size;
  }
}
