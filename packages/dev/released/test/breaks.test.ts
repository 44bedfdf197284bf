// That each check of the surface can fail, and that it lets additions pass.
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileType } from '@ydocs/file/type';
import { Registry } from '@ydocs/registry';
import { createServer } from '@ydocs/server';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../../tools/src/workspace.js';
import { readCommands } from '../src/surface/commands.js';
import { readApi } from '../src/surface/declarations.js';
import { readManifests } from '../src/surface/manifests.js';
import { missing } from '../src/surface/record.js';
import { FILE, TOKEN, tryRoutes } from '../src/surface/routes.js';
import { apiBreaks, type Api } from '../src/surface/shape.js';
import { jsonOf, scratch } from './fixtures.js';

describe('declarations', () => {
  const sample = `
    export interface Position { line: number; column: number }
    declare class TideError extends Error {
      readonly name = 'TideError';
      readonly code: 'dry' | 'flood';
      readonly line: number | undefined;
    }
    export declare abstract class Gauge {
      static create(): Gauge;
      protected reset(): void;
      level: number;
      read(unit: string, digits?: number): Promise<{ warnings: { code: 'old' | 'odd' }[] }>;
      find(): Position;
      find(name: string): Position;
    }
    export declare namespace Gauge { interface IOptions { id?: string } }
    export declare function open(path: string, options?: { depth?: number; log?: boolean }): Gauge;
    export { TideError };`;

  const breaks: [from: string, to: string, expected: string][] = [
    ['export declare function', 'declare function', 'value open is gone'],
    ['export interface', 'interface', 'type Position is gone'],
    ['export { Tide', 'export type { Tide', 'value TideError is gone'],
    ['interface IOptions', 'interface Options', 'type Gauge.IOptions is gone'],
    ['; column: number', '', 'type Position.column is gone'],
    ['level: number;', '', 'type Gauge.level is gone'],
    ['static create', 'create', 'value Gauge.create is gone'],
    ['protected reset', 'private reset', 'type Gauge.reset is gone'],
    ['level:', 'protected level:', 'type Gauge.level has become protected'],
    ['level:', 'readonly level:', 'type Gauge.level has become readonly'],
    ['level:', 'abstract tick(): void; level:', 'type Gauge.tick has become abstract'],
    ['class TideError', 'abstract class TideError', 'value TideError new() has become abstract'],
    [" | 'flood'", '', 'type TideError.code "flood" is gone'],
    [" | 'odd'", '', 'type Gauge.read()<0>.warnings<0>.code "odd" is gone'],
    [', digits?: number', '', 'type Gauge.read(1) is gone'],
    ['digits?:', 'digits:', 'type Gauge.read(1) has become required'],
    ['create()', 'create(id: string)', 'value Gauge.create(0) has become required'],
    ['find(): Position;', '', 'type Gauge.find(0) has become required'],
    ['; log?: boolean', '', 'value open(1).log is gone'],
    ['depth?:', 'depth:', 'value open(1).depth has become required'],
    ['depth?:', 'unit: string; depth?:', 'value open(1).unit has become required'],
  ];

  const additions: [from: string, to: string][] = [
    ['export {', 'export declare const limit: number; export {'],
    ['level:', 'tick(rate: number): void; level:'],
    ['column: number', 'column: number; offset: number'],
    ["'flood'", "'flood' | 'storm'"],
    ['digits?: number', 'digits?: number, round?: boolean'],
    ['depth?:', 'unit?: string; depth?:'],
    ['path: string', 'path?: string | { url: string }'],
    ['find(): Position;', 'find(): Position; find(x: number, y: number): Position;'],
    ['protected reset', 'reset'],
    [
      'export interface Position { line: number; column: number }',
      "import type { Position } from './base.js'; export type { Position };",
    ],
    [
      /declare class TideError[^}]*/.exec(sample)![0],
      "import { Base } from './base.js'; declare class TideError extends Base<'dry' | 'flood'> {",
    ],
  ];

  let api: Api;

  // All variants are entries of one program, since making one takes seconds.
  beforeAll(() => {
    const folder = mkdtempSync(join(tmpdir(), 'ydocs-sample-'));
    writeFileSync(
      join(folder, 'base.d.ts'),
      `export interface Position { line: number; column: number }
       export declare class Base<Code> extends Error { readonly code: Code; readonly line?: number }`,
    );
    const files: Record<string, string> = {};
    for (const [index, [from, to]] of [['', ''], ...breaks, ...additions].entries()) {
      expect(sample).toContain(from);
      files[from + to] = join(folder, `${index}.d.ts`);
      writeFileSync(files[from + to], sample.replace(from, to));
    }
    api = readApi(files);
    rmSync(folder, { recursive: true });
  }, 120_000);

  const variant = (key: string): Api => ({ ...api, entries: { tides: api.entries[key] } });

  test.each(breaks)('%j to %j is a break', (from, to, expected) => {
    expect(apiBreaks(variant(''), variant(from + to))).toContain(`tides ${expected}`);
  });

  test.each(additions)('%j to %j is none', (from, to) => {
    expect(apiBreaks(variant(''), variant(from + to))).toEqual([]);
  });

  test('an entry that goes is a break', () => {
    expect(apiBreaks(variant(''), { ...api, entries: {} })).toEqual(['tides is gone']);
  });
});

test('a schema file or a command that goes is a break', () => {
  const folder = scratch();
  const manifest = { name: 'a', exports: { './schemas/*': './schemas/*' }, bin: { a: './a.js' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  mkdirSync(join(folder, 'schemas'));
  for (const file of ['a.js', 'schemas/v1.json']) writeFileSync(join(folder, file), '');
  const released = readManifests(folder).files;
  for (const file of ['a.js', 'schemas/v1.json']) rmSync(join(folder, file));
  expect(missing(released, readManifests(folder).files)).toEqual(['a/schemas/v1.json', 'a bin a']);
});

test('a flag that goes or needs a value, and a new required argument, are breaks', () => {
  const commander = createRequire(join(root, 'package.json')).resolve('commander');
  const read = (command: string, ...flags: string[]) => {
    const bin = join(scratch(), 'bin.cjs');
    const options = flags.map((flag) => `.option('${flag}')`).join('');
    const program = `const { program } = require(${JSON.stringify(commander)});`;
    writeFileSync(bin, `${program} program.command('${command}')${options}; program.parse();`);
    return readCommands(bin);
  };
  const released = read('show <file>', '--json', '--type <name>');
  expect(missing(released, read('show <file> [to]', '-j, --json', '--type [name]'))).toEqual([]);
  expect(missing(released, read('show <file> <to>', '--json <style>'))).toEqual([
    'ydocs show with arguments: 1',
    'ydocs show --json',
    'ydocs show --type VALUE',
  ]);
});

test('a route, a method or a socket that goes is a break', async () => {
  const folder = scratch();
  writeFileSync(join(folder, FILE), 'High tide\n');
  const registry = new Registry([fileType]);
  const server = await createServer({ root: folder, registry, token: TOKEN });
  const http = createHttpServer((request, response) => {
    const isGone = request.method === 'DELETE' || request.url!.includes('ydocs/save');
    if (isGone || !server.handleRequest(request, response)) response.writeHead(404).end();
  }).on('upgrade', (request, socket, head) => {
    if (request.url!.endsWith('globalAwareness')) socket.destroy();
    else server.handleUpgrade(request, socket, head);
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  try {
    const { working } = await tryRoutes(
      `http://127.0.0.1:${(http.address() as AddressInfo).port}/`,
    );
    expect(missing(jsonOf('v1/surface.json').routes, working)).toEqual([
      'WebSocket api/collaboration/room/JupyterLab:globalAwareness',
      'DELETE api/collaboration/fork/FORK?merge=true',
      'POST api/ydocs/save/PATH',
      'POST api/ydocs/save/PATH gives status',
    ]);
  } finally {
    await server.close();
    http.close();
  }
});
