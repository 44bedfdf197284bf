import * as Y from 'yjs';
import type { Id } from './ids.js';
import { encodePieces, piecesOf, type Piece } from './yjs.js';

/** The items in a slice. A long text counts as several. */
const SLICE = 2000;
const CHARACTERS_PER_ITEM = 500;

/** A document's items in an order in which each comes after those that it builds on. */
function* inCausalOrder(doc: Y.Doc): Generator<Piece> {
  const queues = new Map(piecesOf(doc).map((pieces) => [pieces[0].client, pieces.reverse()]));
  const isMissing = ({ client, clock }: Id): boolean =>
    (queues.get(client)?.at(-1)?.clock ?? Infinity) <= clock;
  for (const [client, queue] of queues) {
    const wanted: Id[] = queue.length ? [{ client, clock: queue[0].clock }] : [];
    const waiting = new Set<Piece>();
    while (wanted.length) {
      const id = wanted.at(-1)!;
      const piece = queues.get(id.client)!.at(-1)!;
      const need = isMissing(id) ? piece.needs.find(isMissing) : undefined;
      if (!isMissing(id)) wanted.pop();
      // Items that Yjs has joined can need each other. Yjs then holds one back until the other comes.
      else if (!need || waiting.has(queues.get(need.client)!.at(-1)!))
        yield queues.get(id.client)!.pop()!;
      else {
        waiting.add(piece);
        wanted.push(need);
      }
    }
  }
}

/** A document as a series of updates, each of which is quick to apply. Only the last leaves it whole. */
export function sliceDocument(doc: Y.Doc): Uint8Array[] {
  const slices: Uint8Array[] = [];
  const lists = new Map<number, Piece[]>();
  let size = 0;
  const cut = (): void => {
    slices.push(encodePieces([...lists.values()]));
    lists.clear();
    size = 0;
  };
  for (const piece of inCausalOrder(doc)) {
    if (!lists.has(piece.client)) lists.set(piece.client, []);
    lists.get(piece.client)!.push(piece);
    size += 1 + piece.characters / CHARACTERS_PER_ITEM;
    if (size >= SLICE) cut();
  }
  cut();
  // What is left are the deletions.
  return [...slices, Y.encodeStateAsUpdate(doc, Y.encodeStateVector(doc))];
}
