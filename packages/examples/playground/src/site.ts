import { createServer, type Server } from 'node:http';
import { fileURLToPath } from 'node:url';
import type { DocumentServer } from '@ydocs/server';
import sirv from 'sirv';
import { build } from 'vite';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // CodeMirror writes its own styles. Those in documents are removed by the sanitiser.
  "style-src 'self' 'unsafe-inline'",
  'img-src data:',
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Bundles the page into a folder. */
export async function buildPage(outDir: string): Promise<void> {
  await build({
    root: fileURLToPath(new URL('../page', import.meta.url)),
    configFile: false,
    logLevel: 'error',
    resolve: { dedupe: ['yjs', 'zod'] },
    build: { outDir, sourcemap: true, reportCompressedSize: false },
  });
}

/** Makes an HTTP server for the built page, with the documents' routes mounted on it. */
export function createSite(documents: DocumentServer, pageDir: string): Server {
  const servePage = sirv(pageDir, { etag: true });
  return createServer((request, response) => {
    response.setHeader('Content-Security-Policy', POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // The page's address holds the token.
    response.setHeader('Referrer-Policy', 'same-origin');
    if (!documents.handleRequest(request, response)) servePage(request, response);
  }).on('upgrade', (request, socket, head) => {
    if (!documents.handleUpgrade(request, socket, head)) socket.destroy();
  });
}
