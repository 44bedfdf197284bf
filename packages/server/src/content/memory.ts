import type { DocumentType } from '@ydocs/core';
import { hasTrustedMerge } from '@ydocs/core/internal';
import { ServerError } from '../error.js';

/** Bytes of heap, as measured on the models. */
const PER_ROOM = 150_000;
const PER_BYTE = 3;
const PER_CELL = 5000;
const PER_OUTPUT = 2500;
const PER_OBJECT = 1000;

/** A notebook that takes so much gets a shadow. */
export const LARGE = 16 * 2 ** 20;

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** Whether a type is our own for notebooks, which another thread can import too. */
export const isNotebookType = (type: DocumentType): boolean =>
  type.name === 'notebook' && hasTrustedMerge(type) && !type.versioning;

function countIn(bytes: Uint8Array, text: string): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const part = Buffer.from(text);
  let count = 0;
  for (let at = buffer.indexOf(part); at >= 0; at = buffer.indexOf(part, at + 1)) count++;
  return count;
}

/** What a room of a file would take, guessed without parsing it. */
export function costOf(type: DocumentType, file: Uint8Array): number {
  const plain = PER_ROOM + file.length * PER_BYTE;
  if (type.name === 'file' || type.name === 'blob') return plain;
  if (type.name !== 'notebook') return plain + countIn(file, '{') * PER_OBJECT;
  return (
    plain + countIn(file, '"cell_type"') * PER_CELL + countIn(file, '"output_type"') * PER_OUTPUT
  );
}

/** The room would fit once others have been freed. */
export class Crowded extends ServerError {}

/** Shares out the memory that rooms may take. */
export class Memory {
  readonly #shares = new Map<string, number>();
  #total = 0;

  constructor(private readonly limit: number) {}

  /** Sets a room's share. Throws, with nothing changed, if there is not enough. */
  reserve(room: string, cost: number): void {
    const others = this.#total - (this.#shares.get(room) ?? 0);
    const need = `It needs about ${megabytes(cost)} of memory`;
    const limit = `limits.memoryBytes is ${megabytes(this.limit)}`;
    if (cost > this.limit) throw new ServerError('limit', `${need}, and ${limit}`);
    if (others + cost > this.limit)
      throw new Crowded('limit', `${need}, other rooms have ${megabytes(others)}, and ${limit}`);
    this.#shares.set(room, cost);
    this.#total = others + cost;
  }

  release(room: string): void {
    this.#total -= this.#shares.get(room) ?? 0;
    this.#shares.delete(room);
  }
}
