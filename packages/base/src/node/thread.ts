// Calls from the main thread to the methods of an object in a worker thread.
import { existsSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import { codeOf, messageOf } from '../thrown.js';

/** A smaller buffer may be a part of Node's pool, and is quick to copy. */
const MIN_MOVED = 65_536;

interface Request {
  id: number;
  method: string;
  args: unknown[];
}

interface Answer {
  id: number;
  result?: unknown;
  error?: { name: string; code: string; message: string };
}

type Method = (...args: never[]) => unknown;

/** A worker thread. It keeps the process alive only while a call is under way. */
export class Thread<Api extends Record<keyof Api, Method>> {
  /** Why it has ended, if it has. Calls reject with it. */
  failure?: Error;
  readonly #calls = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  #nextId = 0;

  private constructor(private readonly worker: Worker) {
    worker.on('message', (answer: Answer) => this.#settle(answer));
    worker.on('error', (error: Error) => this.#end(error));
    worker.on('exit', () => this.#end(new Error('A worker thread has stopped')));
    worker.unref();
  }

  /** Undefined where the module is not a file of its own, as in a bundle, or threads are not allowed. */
  static start<Api extends Record<keyof Api, Method>>(
    path: string,
    base: string | undefined,
  ): Thread<Api> | undefined {
    try {
      const file = new URL(path, base);
      // The process's own flags, such as `--eval` or a loader, are not meant for it.
      return existsSync(file) ? new Thread<Api>(new Worker(file, { execArgv: [] })) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Calls begin in their order. The arguments are copied. */
  call<Name extends keyof Api & string>(
    method: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      const id = this.#nextId++;
      this.worker.postMessage({ id, method, args } satisfies Request);
      this.#calls.set(id, { resolve, reject });
      this.worker.ref();
    });
  }

  async stop(): Promise<void> {
    this.#end(new Error('A worker thread has been stopped'));
    this.worker.ref();
    await this.worker.terminate();
  }

  #settle({ id, result, error }: Answer): void {
    const call = this.#calls.get(id);
    if (!call) return;
    this.#calls.delete(id);
    if (!this.#calls.size) this.worker.unref();
    if (error) call.reject(Object.assign(new Error(error.message), error));
    else call.resolve(result as never);
  }

  #end(failure: Error): void {
    this.failure ??= failure;
    for (const { reject } of this.#calls.values()) reject(this.failure);
    this.#calls.clear();
  }
}

function collectBuffers(value: unknown, buffers: Set<ArrayBuffer>): void {
  if (value instanceof Uint8Array) {
    const isWhole = value.length >= MIN_MOVED && value.length === value.buffer.byteLength;
    if (isWhole) buffers.add(value.buffer as ArrayBuffer);
  } else if (typeof value === 'object' && value !== null) {
    for (const inner of Object.values(value)) collectBuffers(inner, buffers);
  }
}

/** In a worker: answers a `Thread`'s calls. Large buffers in a result are moved, so do not keep them. */
export function answerCalls(api: object): void {
  const port = parentPort!;
  const answer = async ({ id, method, args }: Request): Promise<void> => {
    try {
      const result = await (api as Record<string, (...args: unknown[]) => unknown>)[method](
        ...args,
      );
      const buffers = new Set<ArrayBuffer>();
      collectBuffers(result, buffers);
      port.postMessage({ id, result } satisfies Answer, [...buffers]);
    } catch (thrown) {
      const { name = 'Error' } = Object(thrown) as Partial<Error>;
      const error = { name, code: codeOf(thrown), message: messageOf(thrown) };
      port.postMessage({ id, error } satisfies Answer);
    }
  };
  port.on('message', (request: Request) => {
    void answer(request);
  });
}
