// Our server with its default settings, but for freeing an idle room as soon as the others do.
import { env, stdout } from 'node:process';
import { fileType } from '@ydocs/file/type';
import { postgres } from '@ydocs/postgres';
import { Registry } from '@ydocs/registry';
import { createServer } from '@ydocs/server';

const registry = new Registry([fileType]);
const database = env.DATABASE ? postgres(env.DATABASE) : undefined;
const server = await createServer({
  root: '.',
  registry,
  database,
  token: env.TOKEN,
  idleTimeout: 500,
});
stdout.write(`running at ${await server.listen({ host: env.HOST, port: Number(env.PORT) })}\n`);
