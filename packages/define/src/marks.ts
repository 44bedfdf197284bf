import { z } from 'zod';

type Mark = 'text' | 'atomic';

// In the definition, unlike in a registry, a mark survives `.min()` and a second copy of this package.
function mark<S extends z.ZodType>(schema: S, marks: { ydocs?: Mark; ydocsKey?: string }): S {
  const def = Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema.def));
  return schema.clone(Object.assign(def, marks) as never, { parent: true });
}

export const keyMarkOf = (schema: z.core.$ZodType): string | undefined =>
  (schema._zod.def as { ydocsKey?: string }).ydocsKey;

export const markOf = (schema: z.core.$ZodType): Mark | undefined =>
  (schema._zod.def as { ydocs?: Mark }).ydocs;

/** A string that merges by character, and that an editor can bind to. */
export function sharedText(): z.ZodString {
  return mark(z.string(), { ydocs: 'text' });
}

/** The same schema, with its values stored whole: of two concurrent writes, one wins. */
export function atomic<S extends z.ZodType>(schema: S): S {
  return mark(schema, { ydocs: 'atomic' });
}

/** The same array, with its items known by the string or number in `field`, and not in `id`. */
export function keyed<S extends z.ZodType>(array: S, field: string): S {
  return mark(array, { ydocsKey: field });
}
