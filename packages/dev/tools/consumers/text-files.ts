import assert from 'node:assert/strict';
import { readText, TextFileError, writeText } from '@ydocs/file';

const like = Buffer.from('\uFEFFone\r\ntwo\r\n', 'utf16le');
const { content } = readText(like);
assert.equal(content, 'one\ntwo\n');
const saved = writeText(content.replace('two', '2'), { like });
assert.equal(Buffer.from(saved).toString('utf16le'), '\uFEFFone\r\n2\r\n');
assert.throws(() => readText(Uint8Array.of(0xe9)), TextFileError);
// @ts-expect-error The declarations are real: a number is no file.
assert.throws(() => readText(1), TypeError);
