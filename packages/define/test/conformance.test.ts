import { Registry } from '@ydocs/registry';
import { checkConformance } from '@ydocs/registry/conformance';
import { expect, it } from 'vitest';
import { boardType } from '../../examples/board/src/board.js';
import { project, sample } from './project.js';

it('passes the conformance check', () => {
  const other = { title: 'Other', grid: [[1, null]], settings: { motto: 'm' }, extra: [1] };
  const samples = [project.write(sample()), project.write(other)];
  expect(() => checkConformance(project, { samples })).not.toThrow();
  const edit = (doc: any, step: number) => doc.push(['tasks'], { id: `${step}`, title: 'New' });
  const boards = [
    '{"version":1,"title":"","tasks":[{"id":"a","title":"A","done":true}]}',
    '{"version":2,"title":"B"}',
  ];
  expect(() => checkConformance(boardType, { samples: boards })).not.toThrow();
  expect(() => checkConformance(boardType, { samples: boards, edit })).not.toThrow();
});

it('judges a file without a version invalid, though it opens', async () => {
  const [registry, file] = [new Registry([project]), new TextEncoder().encode('{"title":"x"}')];
  expect((await registry.validate('a.project', file)).issues).toMatchObject([{ path: '/version' }]);
  expect((await registry.open('a.project', file)).getSource()).toMatchObject({ title: 'x' });
});
