import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

writeFileSync('unfinished.ipynb', '{"cells": [], "nbformat": 4, "nbformat_minor": 5}');
const { status, stdout } = spawnSync('node_modules/.bin/ydocs', ['validate', 'unfinished.ipynb']);
assert.equal(status, 1);
assert.match(String(stdout), /^unfinished\.ipynb:1:1: error: \/metadata: required\n/);

const { types, problems } = JSON.parse(
  String(spawnSync('node_modules/.bin/ydocs', ['types', '--json']).stdout),
);
assert.deepEqual([types[0].name, problems], ['notebook', []]);
