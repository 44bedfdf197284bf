// A room is called `TYPE:FILE_ID` in the store. A type's name may have colons, and an id has none.
import type { Registry } from '@ydocs/registry';

export const fileIdIn = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

/** The names that a file's rooms can have. */
export const namesFor = (registry: Registry, fileId: string): string[] =>
  registry.list().map(({ name }) => `${name}:${fileId}`);
