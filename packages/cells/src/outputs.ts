import type { JSONObject, JSONValue } from '@lumino/coreutils';
import { isObject, wrongType } from '@ydocs/base/internal';
import { copyJSON, equalJSON, readJSON, setEntry, setNewText } from '@ydocs/core/internal';
import * as Y from 'yjs';

/** Joins nbformat's list of lines. Anything else comes back as it is. */
export function joinLines<T>(value: T): T | string {
  return Array.isArray(value) && value.every((line) => typeof line === 'string')
    ? value.join('')
    : value;
}

function joinStream(output: JSONValue): JSONObject {
  const object = output as JSONObject;
  if (object?.output_type === 'stream' && Array.isArray(object.text))
    object.text = joinLines(object.text);
  return object;
}

/** Checks and copies a caller's outputs. */
export function copyOutputs(outputs: unknown, path: string): JSONObject[] {
  if (!Array.isArray(outputs)) throw wrongType(path, 'an array', outputs);
  const bad = outputs.findIndex((output) => !isObject(output));
  if (bad >= 0) throw wrongType(`${path}/${bad}`, 'an object', outputs[bad]);
  return joinStreams(copyJSON(outputs, path));
}

/** Gives each stream in a plain list of outputs one string of text, in place. */
export function joinStreams(outputs: JSONValue): JSONObject[] {
  if (!Array.isArray(outputs)) return [];
  outputs.forEach(joinStream);
  return outputs as JSONObject[];
}

/** Copies shared outputs out, whichever shape a peer gave them. */
export const readOutputs = (outputs: unknown): JSONObject[] => joinStreams(readJSON(outputs));

/** A stream's text, which merges by character. */
export const streamText = ({ output_type: type, text }: JSONObject): string | undefined =>
  type === 'stream' && typeof text === 'string' ? text : undefined;

/** Replaces a range of outputs, inside an open transaction. */
export function spliceOutputs(
  list: Y.Array<unknown>,
  start: number,
  end: number,
  outputs: JSONObject[],
): void {
  if (end > start) list.delete(start, end - start);
  if (!outputs.length) return;
  const maps = outputs.map(() => new Y.Map<unknown>());
  list.insert(start, maps);
  outputs.forEach((output, i) => {
    const text = streamText(output);
    for (const key in output) {
      if (key === 'text' && text !== undefined) setNewText(maps[i], key, text);
      else setEntry(maps[i], key, output[key]);
    }
  });
}

function sharedHead(old: JSONObject[], outputs: JSONObject[]): number {
  const room = Math.min(old.length, outputs.length);
  let head = 0;
  while (head < room && equalJSON(old[head], outputs[head])) head++;
  return head;
}

/**
 * Whether JupyterLab would go wrong in following `setOutputs`. It shows neighbouring streams of one name
 * as one output, and adds a stream to the one that it got last, even if that has gone.
 */
export function confusesViewers(old: JSONObject[], outputs: JSONObject[]): boolean {
  const areJoined = (a?: JSONObject, b?: JSONObject): boolean =>
    a?.output_type === 'stream' && b?.output_type === 'stream' && a.name === b.name;
  const hasTwins = (list: JSONObject[]): boolean =>
    list.some((output, i) => areJoined(output, list[i + 1]));
  const head = sharedHead(old, outputs);
  return hasTwins(old) || hasTwins(outputs) || (head > 0 && areJoined(old.at(-1), outputs[head]));
}

/**
 * Replaces the outputs from the first that differs, inside an open transaction. Equal ones after it
 * go too, because JupyterLab shows an inserted output last, wherever it was inserted.
 */
export function setOutputs(list: Y.Array<unknown>, outputs: JSONObject[]): void {
  const old = readOutputs(list);
  const head = sharedHead(old, outputs);
  // Listeners must see the old ones go first, or JupyterLab joins a new stream to one that goes.
  spliceOutputs(list, old.length, old.length, outputs.slice(head));
  spliceOutputs(list, head, old.length, []);
}
