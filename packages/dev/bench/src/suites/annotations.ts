import assert from 'node:assert/strict';
import { YAnnotations } from '@ydocs/annotations';
import { YFile } from '@ydocs/file';
import { YNotebook } from '@ydocs/notebook';
import search from 'approx-string-match';
import { Random } from '../../../test-helpers/src/random.js';
import { compare, table, type Trial } from '../measure.js';

const source = 'urn:example:bench';
const KEYSTROKES = 20_000;

/** Lines of invented words, the common ones far more common than the rare. */
function prose(length: number): string {
  const random = new Random(1);
  const letter = (): string => random.pick([...'eeettaaooiinnsshrdlcumwfgypb']);
  const words = Array.from({ length: 3000 }, () =>
    Array.from({ length: 2 + random.int(7) }, letter).join(''),
  );
  let text = '';
  while (text.length < length)
    text +=
      words[random.int(1 + random.int(1 + random.int(3000)))] + (random.oneIn(12) ? '.\n' : ' ');
  return text.slice(0, length);
}

const TEXT = prose(100_000);

function fileOf(text: string): YFile {
  const file = new YFile();
  file.initialize(text);
  return file;
}

/** Bursts of 40 letters and 10 backspaces at random places, with this many annotations. */
function typing(model: 'file' | 'notebook', count?: number): Trial {
  const size = model === 'file' ? TEXT.length : 1000;
  const cells = Array.from({ length: 100 }, (_, i) => ({
    id: `c${i}`,
    cell_type: 'raw',
    metadata: {},
    source: TEXT.slice(i * size, (i + 1) * size),
  }));
  const document = model === 'file' ? fileOf(TEXT) : YNotebook.create({ data: { cells } });
  const notes = count === undefined ? undefined : new YAnnotations(document, { source });
  notes?.changed.connect(() => undefined);
  const random = new Random(2);
  for (let i = 0; i < (count ?? 0); i++) {
    const start = random.int(size - 40);
    notes!.add({
      target: { part: model === 'file' ? undefined : `c${i % 100}`, start, end: start + 30 },
      body: 'A comment',
    });
  }
  return {
    run(): void {
      const places = new Random(3);
      for (let burst = 0; burst < KEYSTROKES / 50; burst++) {
        const text = document instanceof YFile ? document : places.pick(document.cells);
        let at = 20 + places.int(size - 20);
        for (let i = 0; i < 10; i++) text.updateSource(--at, at + 1, '');
        for (let i = 0; i < 40; i++) text.updateSource(at, at++, 'x');
      }
    },
    check: () => assert.equal(notes?.toJSON().total ?? 0, count ?? 0),
    dispose: () => document.dispose(),
  };
}

/** Quotes of 60 characters, and a text in which each has two changed and has moved by 3,000. */
function inexactQuotes(): { json: unknown; quotes: string[]; edited: string } {
  const notes = new YAnnotations(fileOf(TEXT), { source });
  const chars = [...TEXT];
  const quotes = Array.from({ length: 1000 }, (_, i) => {
    const start = i * 97 + 20;
    chars[start + 15] = '#';
    chars[start + 41] = '#';
    return notes.add({ target: { start, end: start + 60 }, body: 'A comment' }).quote!;
  });
  return {
    json: notes.toJSON(),
    quotes,
    edited: TEXT.slice(97_000) + chars.slice(0, 97_100).join(''),
  };
}

export default async function (): Promise<void> {
  let row = table(
    'Keystroke',
    'Not attached (µs)',
    'No annotations (µs)',
    '10,000 (µs)',
    'To none',
    'To not attached',
  );
  for (const model of ['file', 'notebook'] as const) {
    const { bare, none, many } = await compare({
      bare: () => typing(model),
      none: () => typing(model, 0),
      many: () => typing(model, 10_000),
    });
    row(
      model,
      ...[bare, none, many].map(({ ms }) => (ms * 1000) / KEYSTROKES),
      many.ms / none.ms,
      many.ms / bare.ms,
    );
  }

  console.log();
  const { json, quotes, edited } = inexactQuotes();
  const { ours, unbounded } = await compare({
    ours(): Trial {
      const notes = new YAnnotations(fileOf(edited), { source });
      return {
        run: () => notes.import(json),
        check: () =>
          notes.all().forEach(({ range }, i) => assert.equal(range?.start, 3020 + i * 97)),
      };
    },
    unbounded: () => ({ run: () => quotes.map((quote) => search(edited, quote, quote.length)) }),
  });
  row = table(
    '1,000 inexact quotes in 100 kB',
    'Import (ms)',
    'Unbounded search (ms)',
    'Times faster',
  );
  row('all found', ours.ms, unbounded.ms, unbounded.ms / ours.ms);
}
