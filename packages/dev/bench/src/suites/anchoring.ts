// How well quotes alone find their text again. The live anchors are the truth.
import { YAnnotations } from '@ydocs/annotations';
import { YFile } from '@ydocs/file';
import { Random } from '../../../test-helpers/src/random.js';
import { readTrace, table, type Trace } from '../measure.js';

const source = 'urn:example:trace';
const EDITS = 1000;
const CHECKPOINTS = 15;
const ANCHORS = 300;
/** The search was tuned on seeds 1 to 6, and on the first three shapes. */
const SEEDS = (process.env.SEEDS ?? '201 202 203 204 205 206 207 208 209 210')
  .split(' ')
  .map(Number);

/** A word, a few words, a line, two lines, and 24 characters that pay no heed to words, in turn. */
const SHAPES = [
  /\w{2,}/g,
  /\w+(?:[^\w\n]+\w+){2,7}/g,
  /\S.*\S/g,
  /\S.*\n.*\S/g,
  /\S[^]{22}\S/g,
].slice(0, Number(process.env.SHAPES ?? 5));

function fileOf(text: string): YFile {
  const file = new YFile();
  file.initialize(text);
  return file;
}

function measure({ txns }: Trace, seed: number, tally: Record<string, number>): void {
  const patches = txns.flatMap((txn) => txn.patches);
  const random = new Random(seed);
  let text = '';
  let done = 0;
  for (let checkpoint = 1; checkpoint <= CHECKPOINTS; checkpoint++) {
    const stop = Math.floor(
      ((patches.length - EDITS) * (checkpoint - random.int(100) / 200)) / CHECKPOINTS,
    );
    for (const [at, count, typed] of patches.slice(done, stop))
      text = text.slice(0, at) + typed + text.slice(at + count);
    done = stop;
    const file = fileOf(text);
    const live = new YAnnotations(file, { source });
    const places = SHAPES.map((shape) => [...text.matchAll(shape)]);
    const notes = Array.from({ length: ANCHORS }, (_, i) => {
      const { index: start, 0: quote } = random.pick(places[i % SHAPES.length]);
      const end = start + quote.length;
      return { quote, id: live.add({ target: { start, end } }).id };
    });
    const exported = live.toJSON();
    for (const [at, count, typed] of patches.slice(done, done + EDITS))
      file.updateSource(at, at + count, typed);
    const edited = file.source;
    const fresh = new YAnnotations(fileOf(edited), { source });
    fresh.import(exported);
    for (const { id, quote } of notes) {
      const { range: truth, quote: quoteNow } = live.get(id)!;
      const guess = fresh.get(id)!.range;
      let kind: 'deleted' | 'untouched' | 'edited' = 'deleted';
      if (truth) kind = quoteNow === quote ? 'untouched' : 'edited';
      const isRight =
        !!truth &&
        !!guess &&
        (kind === 'untouched'
          ? guess.start === truth.start && guess.end === truth.end
          : guess.start < truth.end && truth.start < guess.end);
      tally.all++;
      tally[kind]++;
      if (isRight) tally[kind === 'untouched' ? 'found' : 'refound']++;
      else if (guess) tally.wrong++;
    }
    file.dispose();
  }
}

export default async function (): Promise<void> {
  const row = table(
    'Trace',
    'Anchors',
    'Untouched found',
    'Edited found',
    'Deleted',
    'On the wrong text',
  );
  const share = (part: number, whole: number): string =>
    `${part} of ${whole} (${((100 * part) / whole).toFixed(2)}%)`;
  for (const name of ['sveltecomponent', 'seph-blog1']) {
    const trace = readTrace(name);
    if (!trace) continue;
    const tally = { all: 0, untouched: 0, found: 0, edited: 0, refound: 0, deleted: 0, wrong: 0 };
    for (const seed of SEEDS) measure(trace, seed, tally);
    const { all, untouched, found, edited, refound, deleted, wrong } = tally;
    row(name, all, share(found, untouched), share(refound, edited), deleted, share(wrong, all));
  }
}
