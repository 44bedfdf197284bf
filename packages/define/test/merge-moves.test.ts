import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outline, sketch } from './outline.js';

const node = (name: string, ...nodes: object[]): any => ({ name, text: '', nodes });
const first = { nodes: [node('a', node('x')), node('b'), node('c')] };

function pathOf(nodes: any[], name: string): any[] | undefined {
  for (const [i, node] of nodes.entries()) {
    const inner = node.name === name ? [] : pathOf(node.nodes, name);
    if (inner) return ['nodes', i, ...inner];
  }
}

/** `x>b` moves x into b, `x!` types in x, `x-` deletes it, and `g+` adds the node g. */
function edited(steps: string): any {
  const model: any = outline.create();
  model.initialize(first);
  for (const [name, action, target] of steps.split(' ').filter(Boolean)) {
    const [path, into] = [name, target].map((name) => pathOf(model.get(['nodes']), name)!);
    if (action === '+') model.push(['nodes'], node(name));
    else if (action === '-') model.delete(path);
    else if (action === '!') model.updateText([...path, 'text'], 0, 0, '!');
    else if (!path.every((key, i) => key === into[i])) model.move(path, [...into, 'nodes', 0]);
  }
  return model;
}

function merged(ours: string, theirs: string): [string, number] {
  const model = edited(ours);
  const conflicts = model.merge(edited('').getSource(), edited(theirs).getSource());
  return [sketch(model.get(['nodes'])), conflicts.length];
}

describe('an outside change that takes an item to another array', () => {
  it.each([
    ['x!', 'x>b', 'a b(x:!) c'],
    ['x>b', 'x!', 'a b(x:!) c'],
    ['x!', 'a>c', 'b c(a(x:!))'],
    ['x! b!', 'g+ x>g b>x', 'a c g(x:!(b:!))'],
    ['x!', 'x>b a-', 'b(x:!) c'],
    ['x>b', 'x! x>c', 'a b(x:!) c'],
    ['b>c x!', 'x>b', 'a c(b(x:!))'],
  ])('merges %s with %s', (ours, theirs, result) => {
    expect(merged(ours, theirs)).toEqual([result, 0]);
  });

  it('keeps an edited item where it was if its new array is gone', () => {
    expect(merged('x! b-', 'x>b')).toEqual(['a(x:!) c', 1]);
  });

  it('loses no node and no typing, whatever both sides move', () => {
    const name = fc.constantFrom(...'abcx');
    const moves = fc.array(
      fc.tuple(name, name).map((pair) => pair.join('>')),
      { maxLength: 3 },
    );
    fc.assert(
      fc.property(moves, moves, name, (ours, theirs, typed) => {
        const [result] = merged([...ours, `${typed}!`].join(' '), theirs.join(' '));
        expect(result.match(/\w/g)!.sort().join('')).toBe('abcx');
        expect(result).toContain(`${typed}:!`);
      }),
      { seed: 14, numRuns: 300 },
    );
  });
});
