import { beforeAll, expect, it } from 'vitest';
import { checkPages } from '../src/docs/check.js';

const block = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;
const ts = (code: string) => block('ts', code);
const sh = (code: string) => block('sh', code);
const install = sh('npm install git+<URL of this repository> yjs');
const compileOnly = '<!-- docs: compile only -->\n\n';
const readsSample = ts("import { readFileSync } from 'node:fs';\nreadFileSync('analysis.ipynb');");
const asksServer = ts(`
const response = await fetch('http://127.0.0.1:8888/api/ydocs/files?token=secret');
if (!(await response.text()).includes('analysis.ipynb')) throw new Error('not served');`);

const pages = {
  good:
    install +
    ts("import { YFile } from 'ydocs/file';\nimport * as Y from 'yjs';") +
    ts('new YFile({ ydoc: new Y.Doc() }).dispose();'),
  single: install + ts("import { YFile } from '@ydocs/file';\nnew YFile();"),
  transitive: install + ts("import { z } from 'zod';\nz.string();"),
  typesOnly: install + ts("import type { WebSocket } from 'ws';\nexport type Socket = WebSocket;"),
  dynamic: install + ts("const name = 'zod';\nawait import(name);"),
  noInstall: ts("import 'yjs';"),
  unknownPackage: sh('npm install not-in-the-checkout'),
  fromRegistry: sh('npm install ydocs'),
  throws: ts('const n = 1;\ntype N = number;') + ts('if (n as N) throw new Error("ran");'),
  throwsLater: ts('setTimeout(() => { throw new Error("late"); }, 20);'),
  mistyped: `# Title\n\n${ts('const a = 1;')}${ts('\na.length;')}`,
  undeclared: ts('console.log(bytes);'),
  redeclared: ts('const a = 1;') + ts('const a = 2;'),
  browser: ts('const title = "a";') + compileOnly + ts('document.title = title;'),
  mistypedBrowser: compileOnly + ts('document.title = 1;'),
  namesSample: `You need \`analysis.ipynb\`.\n\n${readsSample}`,
  assumesSample: readsSample,
  served:
    'You need `notebooks/analysis.ipynb`.\n\n' +
    install +
    sh('npx --no -- ydocs serve notebooks --port 8888 --token secret') +
    asksServer,
  failingCommand: install + sh('npx --no -- ydocs validate absent.ipynb'),
  noCommand: sh('npm install yjs') + sh('npx --no -- ydocs types'),
  fetchingCommand: `${install}Run \`npx ydocs types\`.\n`,
  bareCommand: install + sh('ydocs types'),
};

let faults: string[];
beforeAll(async () => {
  faults = await checkPages(new Map(Object.entries(pages)));
}, 120_000);

const faultsOf = (page: string) => faults.filter((fault) => fault.startsWith(`${page}:`));

it.each(['good', 'browser', 'namesSample', 'served'])('passes the page %s', (page) => {
  expect(faultsOf(page)).toEqual([]);
});

it.each([
  ['single', /^single:6: Cannot find module '@ydocs\/file'/],
  ['transitive', /^transitive:6: Cannot find module 'zod'/],
  ['typesOnly', /Cannot find module 'ws'/],
  ['dynamic', /fails when it is run[^]*Cannot find package 'zod'/],
  ['noInstall', /Cannot find module .*'yjs'/],
  ['unknownPackage', /installs not-in-the-checkout/],
  ['fromRegistry', /ydocs is on no registry/],
  ['throws', /fails when it is run[^]*Error: ran[^]*page\.ts:7:/],
  ['throwsLater', /fails when it is run[^]*Error: late/],
  ['mistyped', /^mistyped:9: Property 'length'/],
  ['undeclared', /Cannot find name 'bytes'/],
  ['redeclared', /Cannot redeclare/],
  ['mistypedBrowser', /not assignable/],
  ['assumesSample', /fails when it is run[^]*ENOENT/],
  ['failingCommand', /"ydocs validate absent.ipynb" fails[^]*status 2/],
  ['noCommand', /installs no package that has the command/],
  ['fetchingCommand', /^fetchingCommand:5: write the command as "npx --no -- ydocs"/],
  ['bareCommand', /not on the reader's PATH/],
])('fails the page %s', (page, fault) => {
  expect(faultsOf(page)[0]).toMatch(fault);
});
