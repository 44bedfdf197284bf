import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import {
  filesUnder,
  isPublicEntry,
  publishedPackages,
  readJson,
  type Manifest,
} from '../../../tools/src/workspace.js';

export interface Offer {
  /** The declaration file of each public entry, by what an importer writes. */
  declarations: Record<string, string>;
  /** The exported data files, the commands and the document types that the manifests name. */
  files: string[];
}

/** What the root package and the published packages of a built checkout offer. */
export function readManifests(checkout: string): Offer {
  const root = { dir: checkout, manifest: readJson<Manifest>(join(checkout, 'package.json')) };
  const declarations: Offer['declarations'] = {};
  const files: string[] = [];
  for (const { dir, manifest } of [root, ...publishedPackages(checkout)]) {
    for (const [key, target] of Object.entries(manifest.exports ?? {})) {
      if (!isPublicEntry(manifest.name, key)) continue;
      const name = manifest.name + key.slice(1);
      if (typeof target !== 'string') {
        declarations[name] = join(dir, target.types as string);
      } else if (target.endsWith('/*')) {
        const found = filesUnder(join(dir, target.slice(0, -1))).sort();
        files.push(...found.map((file) => name.replace('*', file.replaceAll(sep, '/'))));
      } else if (existsSync(join(dir, target))) {
        files.push(name);
      }
    }
    for (const [name, path] of Object.entries(manifest.bin ?? {})) {
      if (existsSync(join(dir, path))) files.push(`${manifest.name} bin ${name}`);
    }
    for (const name of Object.keys(manifest.ydocs?.documentTypes ?? {})) {
      files.push(`${manifest.name} document type ${name}`);
    }
  }
  return { declarations, files };
}

/** The script of a checkout's `ydocs` command. */
export function binOf(checkout: string): string {
  const { bin } = readJson<{ bin: { ydocs: string } }>(join(checkout, 'package.json'));
  return join(checkout, bin.ydocs);
}
