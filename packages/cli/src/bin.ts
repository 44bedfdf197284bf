#!/usr/bin/env node
import { codeOf } from '@ydocs/base/internal';
import { main } from './program.js';

const streams = [process.stdout, process.stderr];
let writeFailed = false;
// A reader that stops early, as `head` does, is no fault, and leaves the verdict as it is.
for (const stream of streams) {
  stream.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') writeFailed = true;
  });
}

const status = await main(process.argv.slice(2));
await Promise.all(streams.map((stream) => new Promise((done) => stream.write('', done))));
// A plug-in's timer or socket would keep the process alive.
setImmediate(() => process.exit(writeFailed ? 2 : status));
