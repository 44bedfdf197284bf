// Tells whether one file is a later state of another, from the runs of letters that both have.

/** How much of each file is looked at. */
export const SAMPLE_BYTES = 131_072;

/** Below this, two texts say nothing about each other. */
const MIN_LENGTH = 8;

/** Formatters change punctuation and case, and all notebooks have the same keys, so those are left out. */
function lettersOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, SAMPLE_BYTES))
    .toString('latin1')
    .replace(/"\w{1,40}": ?|\0/g, '')
    .replace(/[^A-Za-z\d\x80-\xff]+/g, ' ')
    .toLowerCase();
}

function runsOf(text: string, length: number): Set<string> {
  const runs = new Set<string>();
  for (let i = 0; i + length <= text.length; i++) runs.add(text.slice(i, i + length));
  return runs;
}

/** Two shares, each from 0 to 1. */
export interface Kinship {
  /** Of the old file, what the new one still has. */
  kept: number;
  /** Of the new file, what the old one had. */
  inherited: number;
  /** Whether the old file is long enough for them to mean much. */
  isTelling: boolean;
}

export function kinshipOf(old: Uint8Array, fresh: Uint8Array): Kinship {
  const texts = [lettersOf(old), lettersOf(fresh)];
  // Longer texts share longer runs by chance.
  const longest = Math.max(texts[0].length, texts[1].length);
  const length = Math.min(10, Math.max(2, Math.floor(Math.log2(longest + 1)) - 1));
  const [before, after] = texts.map((text) => runsOf(text, length));
  let shared = 0;
  for (const run of before) if (after.has(run)) shared++;
  return {
    // A run counts once, however often it is repeated, so the lengths have a say too.
    kept: Math.min(shared / (before.size || 1), texts[1].length / (texts[0].length || 1)),
    inherited: shared / (after.size || 1),
    isTelling: texts[0].length >= MIN_LENGTH,
  };
}
