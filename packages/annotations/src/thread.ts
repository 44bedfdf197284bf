// Reads and writes a thread's records.
import { isObject } from '@ydocs/base/internal';
import { nextId } from '@ydocs/core/internal';
import { textAt, type Anchor, type Spot } from './anchors/anchor.js';
import type { AnnotationStatus, SuggestionStatus } from './api.js';
import type { Body, Json, Store } from './store.js';
import { AROUND, many, newIri, now, ORIGINAL, STATUS } from './terms.js';

/** How many code points on each side of an insertion must be as its suggester saw them. */
const AROUND_LENGTH = 4;

export const isSuggestion = (json: Json | string): json is Json & { value: string } =>
  isObject(json) &&
  typeof json[ORIGINAL] === 'string' &&
  typeof json.value === 'string' &&
  many(json.purpose).includes('editing');

/** A thread's bodies by entry id, in order, with their edits and their status. */
export function bodiesOf(store: Store, id: string): Map<string, Body> {
  const accepted = new Map(store.claims(id)[0]?.[1].accepted);
  const bodies = store
    .list('body', id)
    .filter(([entry]) => !store.get('gone', id, entry))
    .sort(([keyA, a], [keyB, b]) => a.order - b.order || (keyA < keyB ? -1 : 1));
  return new Map(
    bodies.map(([entry, body]) => {
      if (typeof body.json === 'string') return [entry, body];
      const json: Json = { ...body.json, ...store.get('edit', id, entry) };
      if (isSuggestion(json)) {
        const isRejected =
          store.get('rejected', id, entry)?.rejected ?? json[STATUS] === 'rejected';
        const isAccepted = accepted.has(entry) || json[STATUS] === 'accepted';
        if (isAccepted) json[STATUS] = 'accepted';
        else json[STATUS] = isRejected ? 'rejected' : 'open';
        // Show what was applied, even if someone edited the suggestion at the same time.
        json.value = accepted.get(entry) ?? json.value;
      }
      return [entry, { ...body, json }];
    }),
  );
}

/** Whether a thread is resolved, and when that, its target or a rejection last changed. */
export function resolutionOf(store: Store, id: string): { resolved: boolean; modified?: string } {
  const json = store.get('head', id)?.json;
  const status = store.get('status', id);
  const times = [
    json,
    status,
    store.get('target', id),
    ...store.list('rejected', id).map(([, mark]) => mark),
  ]
    .flatMap((record) => (record?.modified as string | undefined) ?? [])
    .sort((a, b) => Date.parse(b) - Date.parse(a));
  return { resolved: status?.resolved ?? json?.[STATUS] === 'resolved', modified: times[0] };
}

export function statusOf(store: Store, id: string): AnnotationStatus {
  if (resolutionOf(store, id).resolved) return 'resolved';
  const outcomes = [...bodiesOf(store, id).values()].flatMap(({ json }) =>
    isSuggestion(json) ? (json[STATUS] as SuggestionStatus) : [],
  );
  return (['open', 'accepted', 'rejected'] as const).find((s) => outcomes.includes(s)) ?? 'open';
}

/** What a suggester sees at a place, as keys of a body. */
export function sightOf(spot: Spot): Json {
  const { view, start, end } = spot;
  if (!view || start < end) return { [ORIGINAL]: textAt(spot) };
  const at = view.toPoints(start);
  const [from, to] = [Math.max(0, at - AROUND_LENGTH), at + AROUND_LENGTH].map((n) =>
    view.toUnits(n),
  );
  return { [ORIGINAL]: '', [AROUND]: [view.string.slice(from, start), view.string.slice(end, to)] };
}

/** A new comment, or a new suggestion if `sight`, from `sightOf`, is given. */
export function newBody(value: string, creator: unknown, sight?: Json): Json & { id: string } {
  const purpose = sight ? 'editing' : 'commenting';
  return {
    id: newIri(),
    type: 'TextualBody',
    purpose,
    format: 'text/plain',
    value,
    creator,
    created: now(),
    ...sight,
  };
}

/** Gives a thread another anchor. Needs an open transaction. */
export function setTarget(store: Store, id: string, anchor: Anchor, modified = now()): void {
  const { client, clock } = nextId(store.doc);
  const round = store.claims(id)[0]?.[1].round ?? 0;
  store.set('target', id, '', { anchor, round, key: `${client}-${clock}`, modified });
}

/** A place after all of a thread's bodies. */
export function nextOrder(store: Store, id: string): number {
  return store.list('body', id).reduce((next, [, { order }]) => Math.max(next, order + 1), 0);
}
