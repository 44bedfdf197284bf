import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describeError } from '@ydocs/base/internal';
import { ifAbsent, replaceFile, STATE_FOLDER } from '@ydocs/base/node';
import { ServerError, type ServerErrorCode } from './error.js';

// Another process reaches the server through files, so it needs neither its address nor its token.

/** Version 2 has `fileId`, which a server of version 1 would pass over. */
const FORMATS = [1, 2];
const PICKUP_TIMEOUT = 15_000;
const REPLY_TIMEOUT = 120_000;

export interface RestoreRequest {
  path: string;
  type: string;
  version: number | string;
  author?: string;
  fileId?: string;
}

type Answer = { changed: boolean } | { code: ServerErrorCode; message: string };

const mailboxOf = (root: string): string => join(root, STATE_FOLDER, 'requests');

async function post(file: string, content: object): Promise<void> {
  await replaceFile(file, JSON.stringify({ format: 1, ...content }));
}

/** Reads and removes a message. Of two processes that try, one gets it. */
async function take<T>(file: string): Promise<(T & { format: number }) | undefined> {
  const own = `${file}.${process.pid}`;
  const isTaken = await rename(file, own).then(() => true, ifAbsent);
  if (!isTaken) return undefined;
  const text = await readFile(own, 'utf8').finally(() => rm(own));
  return JSON.parse(text) as T & { format: number };
}

/** Has the folder's running server restore a version. */
export async function askServer(root: string, request: RestoreRequest): Promise<boolean> {
  await mkdir(mailboxOf(root), { recursive: true });
  const stem = join(mailboxOf(root), randomUUID());
  const start = Date.now();
  await post(`${stem}.request`, {
    ...request,
    format: request.fileId === undefined ? 1 : 2,
    expires: start + PICKUP_TIMEOUT,
  });
  while (Date.now() - start < REPLY_TIMEOUT) {
    await setTimeout(25);
    const answer = await take<Answer>(`${stem}.reply`);
    if (answer && 'changed' in answer) return answer.changed;
    if (answer) throw new ServerError(answer.code, answer.message);
    if (Date.now() - start <= PICKUP_TIMEOUT) continue;
    // If the request can still be taken back, no server has begun on it.
    const withdrawn = await take(`${stem}.request`);
    if (withdrawn) break;
  }
  throw new ServerError('locked', `The server that is using ${root} does not answer`);
}

/** Answers the requests that are waiting. */
export async function answerRequests(
  root: string,
  restore: (request: RestoreRequest) => Promise<boolean>,
): Promise<void> {
  for (const name of (await readdir(mailboxOf(root)).catch(ifAbsent)) ?? []) {
    if (!name.endsWith('.request')) continue;
    const file = join(mailboxOf(root), name);
    const request = await take<RestoreRequest & { expires: number }>(file);
    // One whose sender was interrupted must not take effect at some later start.
    if (!request || !FORMATS.includes(request.format) || Date.now() > request.expires) continue;
    const answer: Answer = await restore(request).then(
      (changed) => ({ changed }),
      (error: unknown) => ({
        code: error instanceof ServerError ? error.code : 'store-failed',
        message: describeError(error),
      }),
    );
    await post(file.replace(/request$/, 'reply'), answer);
  }
}
