// What is read from a fixture. The release reads it once, into `expected.json`; the tests read it
// with today's code and compare.
import type { YAnnotations } from '@ydocs/annotations';
import type { Store } from '@ydocs/store';

/** The IRI by which threads name the notebook. */
export const SOURCE = 'https://example.org/tides.ipynb';

const asJson = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** Every thread, by id. */
export function readThreads(notes: YAnnotations): Record<string, object> {
  const threads = notes.all().map(({ id, scope, status, range, quote, creator, entries }) => {
    return [id, { scope, status, range, quote, creator, entries }];
  });
  return asJson(Object.fromEntries(threads));
}

/** Every document of a store, by name: its text now and at each version, its steps and facts. */
export async function readStore(store: Store): Promise<Record<string, object>> {
  const documents: Record<string, object> = {};
  for (const name of (await store.list()).sort()) {
    const history = store.history(name);
    const versions = [];
    for (const version of await history.versions()) {
      const content =
        version.kind === 'kept-bytes'
          ? [...(await history.kept(version.id))]
          : (await history.read(version.id)).getText('source').toString();
      versions.push({ ...version, content });
    }
    const steps = (await history.replay()).map(({ id, time, authors, updates }) => {
      return { id, time, authors, updates };
    });
    const facts: Record<string, number[] | null> = {};
    for (const key of ['base', 'encoding', 'obsolete']) {
      const fact = await store.getFact(name, key);
      facts[key] = fact ? [...fact] : null;
    }
    const text = (await store.read(name)).getText('source').toString();
    documents[name] = { text, versions, steps, facts };
  }
  return asJson(documents);
}
