// A thread on one of a cell's outputs. Running the cell replaces them all, so an output goes by its
// index and its kind, and not by its identity.
import { isObject } from '@ydocs/base/internal';
import * as Y from 'yjs';
import type { View } from './view.js';

export interface OutputAnchor {
  index: number;
  /** Its type, with its stream's name or its media types. Absent in another tool's annotation. */
  kind?: string;
}

function kindOf(output: unknown): string {
  const field = (key: string): unknown => {
    if (output instanceof Y.Map) return output.get(key);
    return isObject(output) ? output[key] : undefined;
  };
  const data = field('data');
  const types = data instanceof Y.Map ? [...data.keys()] : Object.keys(isObject(data) ? data : {});
  return [field('output_type'), field('name'), ...types.sort()].filter(Boolean).join(' ');
}

/** The kinds of the outputs that belong to a text. Only a code cell's source has any. */
export function outputKinds({ text, part }: View): string[] {
  const cell = part?.startsWith('/') ? undefined : text.parent;
  const outputs: unknown = cell instanceof Y.Map && cell.get('outputs');
  return outputs instanceof Y.Array ? outputs.map(kindOf) : [];
}

/** An output's index now: its own, or else that of the only output of its kind. */
export function findOutput(view: View, { index, kind }: OutputAnchor): number | undefined {
  const kinds = outputKinds(view);
  if (index < kinds.length && (kind ?? kinds[index]) === kinds[index]) return index;
  const first = kinds.indexOf(kind!);
  return first >= 0 && first === kinds.lastIndexOf(kind!) ? first : undefined;
}
