// A thread on one of a cell's outputs. Running the cell replaces them all, so an output goes by its
// content, or once that has changed, by its place among the outputs of its kind.
import { isObject } from '@ydocs/base/internal';
import { hash } from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { View } from './view.js';

/** How many characters from each end of a value stand for it. */
const SAMPLE = 256;

/** In another tool's annotation, it has only an index. */
export interface OutputAnchor {
  index: number;
  /** Its type, with its stream's name or its media types. */
  kind?: string;
  /** The cell had `count` outputs of that kind, and `rank` of them came before it. */
  rank?: number;
  count?: number;
  /** Of a sample of its content. */
  digest?: string;
}

function entriesOf(value: unknown): Record<string, unknown> {
  if (value instanceof Y.Map) return Object.fromEntries(value.entries());
  return isObject(value) ? value : {};
}

function kindOf({ output_type, name, data }: Record<string, unknown>): string {
  return [output_type, name, ...Object.keys(entriesOf(data)).sort()].filter(Boolean).join(' ');
}

function digestOf({ text, evalue, data }: Record<string, unknown>): string {
  const samples = Object.entries({ ...entriesOf(data), text, evalue }).map(([key, value = '']) => {
    const string =
      isObject(value) && !(value instanceof Y.Text)
        ? JSON.stringify(value)
        : [value].flat().join('');
    return `${key} ${string.length} ${string.slice(0, SAMPLE)}${string.slice(-SAMPLE)}`;
  });
  return hash(new TextEncoder().encode(samples.sort().join())).toString(36);
}

/** The outputs that belong to a text. Only a code cell's source has any. */
export function outputsOf({ text, part }: View): Record<string, unknown>[] {
  const cell = part?.startsWith('/') ? undefined : text.parent;
  const outputs: unknown = cell instanceof Y.Map && cell.get('outputs');
  return outputs instanceof Y.Array ? outputs.map(entriesOf) : [];
}

const indexesOf = (outputs: Record<string, unknown>[], kind: string): number[] =>
  [...outputs.keys()].filter((index) => kindOf(outputs[index]) === kind);

export function describeOutput(view: View, index: number): OutputAnchor {
  const outputs = outputsOf(view);
  const kind = kindOf(outputs[index]);
  const alike = indexesOf(outputs, kind);
  return {
    index,
    kind,
    rank: alike.indexOf(index),
    count: alike.length,
    digest: digestOf(outputs[index]),
  };
}

/** An output's index now. */
export function findOutput(
  view: View,
  { index, kind, rank = 0, count, digest }: OutputAnchor,
): number | undefined {
  const outputs = outputsOf(view);
  if (kind === undefined) return index < outputs.length ? index : undefined;
  const alike = indexesOf(outputs, kind);
  const equal = alike.filter((each) => digestOf(outputs[each]) === digest);
  if (equal.length === 1) return equal[0];
  return alike.length === count ? alike[rank] : undefined;
}
