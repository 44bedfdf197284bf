// Hocuspocus with SQLite and its default settings, on loopback.
import { env, stdout } from 'node:process';
import { setImmediate } from 'node:timers/promises';
import { SQLite } from '@hocuspocus/extension-sqlite';
import { Server } from '@hocuspocus/server';

const sqlite = new SQLite({ database: 'documents.sqlite' });
const server = new Server({ extensions: [sqlite] });
// The extension does not wait for its table, so an early client would be refused.
await setImmediate();
await new Promise((resolve) => sqlite.db.wait(resolve));
// Its own `listen` binds every interface.
server.httpServer.listen(Number(env.PORT), '127.0.0.1', () => stdout.write('running at\n'));
