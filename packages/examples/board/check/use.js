// Runs in a scratch project that has installed this package, the registry and the command.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { discover } from '@ydocs/registry/node';
import * as Y from 'yjs';

const validate = (file) =>
  spawnSync('node_modules/.bin/ydocs', ['validate', file], { encoding: 'utf8' });

const registry = await discover('.');
assert.equal(registry.list().find(({ name }) => name === 'board').owner, '@ydocs/example-board');

const old = { version: 1, title: 'Release', tasks: [{ id: 'a', title: 'Write', done: false }] };
writeFileSync('plan.board', JSON.stringify(old, null, 2));
const a = await registry.open('plan.board', readFileSync('plan.board'));
const b = await registry.open('plan.board', readFileSync('plan.board'));
a.updateText(['tasks', 0, 'title'], 5, 5, ' the guide');
b.set(['tasks', 0, 'column'], 'doing');
Y.applyUpdate(a.ydoc, Y.encodeStateAsUpdate(b.ydoc));
Y.applyUpdate(b.ydoc, Y.encodeStateAsUpdate(a.ydoc));
const tasks = [{ id: 'a', title: 'Write the guide', column: 'doing', labels: [] }];
assert.deepEqual([a.get(['tasks']), b.get(['tasks'])], [tasks, tasks]);

writeFileSync('plan.board', registry.write(a));
// A default that the file left out stays out.
delete tasks[0].labels;
const saved = readFileSync('plan.board', 'utf8');
assert.deepEqual(JSON.parse(saved), { version: 2, title: 'Release', tasks });
assert.equal(validate('plan.board').status, 0);

writeFileSync('bad.board', saved.replace('"doing"', '"later"'));
const { status, stdout } = validate('bad.board');
assert.equal(status, 1);
assert.match(stdout, /bad\.board:8:\d+.*\/tasks\/0\/column/);
