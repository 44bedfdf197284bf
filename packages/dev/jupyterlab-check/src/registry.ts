import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Manifest } from '../../tools/src/workspace.js';

/** A packed package. */
export interface Tarball {
  path: string;
  manifest: Manifest;
}

/** Serves packed packages on loopback as an npm registry would, for the length of `use`. */
export async function withRegistry(
  tarballs: Tarball[],
  use: (url: string) => Promise<void>,
): Promise<void> {
  const server = createServer((request, response) => {
    const [name, file] = decodeURIComponent(request.url!.slice(1)).split('/-/');
    const found = tarballs.find(({ manifest }) => manifest.name === name);
    response.setHeader('Cache-Control', 'no-store');
    if (!found) {
      response.writeHead(404).end();
      return;
    }
    if (file) {
      createReadStream(found.path).pipe(response);
      return;
    }
    const { manifest } = found;
    const dist = { tarball: `${url}/${name}/-/package.tgz` };
    const versions = { [manifest.version!]: { ...manifest, dist } };
    response.end(JSON.stringify({ name, versions, 'dist-tags': { latest: manifest.version } }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  await use(url).finally(() => server.close());
}
