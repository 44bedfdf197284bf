import * as stock from '@jupyter/ydoc';
import * as compat from '@ydocs/compat';
import { createValidator } from '@ydocs/schema';
import { Registry } from '@ydocs/registry';
import { checkConformance } from '@ydocs/registry/conformance';
import { sync } from '@ydocs/test-helpers';
import { expect, it } from 'vitest';
import * as Y from 'yjs';

/** A model as extensions write it for `@jupyter/ydoc`, with nothing of ours in it. */
function chatOn({ YDocument }: any): any {
  return class YChat extends YDocument {
    readonly version = '1.0.0';
    private _messages: Y.Array<any>;
    private _options: Y.Map<any>;

    constructor(options?: any) {
      super(options);
      this._messages = this.ydoc.getArray('messages');
      this._options = this.ydoc.getMap('options');
      this.undoManager.addToScope([this._messages, this._options]);
      this._messages.observe(this._onMessages);
    }

    static create() {
      return new YChat();
    }

    getSource() {
      return { messages: this._messages.toJSON(), options: this._options.toJSON() };
    }

    setSource({ messages, options }: any) {
      this.transact(() => {
        this._messages.delete(0, this._messages.length);
        this._messages.push(messages);
        this._options.clear();
        for (const key in options) this._options.set(key, options[key]);
      });
    }

    say(body: string) {
      this.transact(() => this._messages.push([{ body }]));
      this.dirty = true;
    }

    dispose() {
      if (this.isDisposed) return;
      this._messages.unobserve(this._onMessages);
      super.dispose();
    }

    private _onMessages = (event: Y.YArrayEvent<any>) => {
      this._changed.emit({ messageChange: event.delta });
    };
  };
}

function use(library: unknown) {
  const chat = chatOn(library).create();
  const log: unknown[] = [];
  chat.changed.connect((_: unknown, change: unknown) => log.push(change));
  chat.disposed.connect(() => log.push('disposed'));
  chat.source = { messages: [{ body: 'one' }], options: { topic: 'a' } };
  chat.undoManager.stopCapturing();
  chat.say('two');
  chat.setState('path', 'a.chat');
  chat.awareness.setLocalStateField('user', 'Reviewer');
  log.push(chat.source, chat.canUndo(), chat.undo(), chat.source, chat.redo(), chat.source);
  log.push(chat.state, chat.dirty, chat.awareness.getLocalState());
  chat.dispose();
  return [...log, chat.isDisposed];
}

it('runs a subclass of the stock YDocument unchanged', () => {
  expect(use(compat)).toEqual(use(stock));
});

it('shares such a model with a stock replica', () => {
  const [ours, theirs] = [chatOn(compat).create(), chatOn(stock).create()];
  ours.initialize({ messages: [{ body: 'first' }], options: {} });
  sync(ours, theirs);
  theirs.say('second');
  sync(ours, theirs);
  expect(ours.source.messages).toEqual([{ body: 'first' }, { body: 'second' }]);
  theirs.dispose();
});

it.each([
  ['http://json-schema.org/draft-07/schema#', 'items'],
  ['https://json-schema.org/draft/2020-12/schema', 'prefixItems'],
])('makes it a document type with a JSON Schema of %s', async ($schema, tuple) => {
  const Chat = chatOn(compat);
  const bytes = (value: unknown) => new TextEncoder().encode(JSON.stringify(value));
  const type = {
    name: 'chat',
    extensions: ['.chat'],
    create: (options?: unknown) => new Chat(options),
    read: (data: Uint8Array) => ({
      content: JSON.parse(new TextDecoder().decode(data)),
      warnings: [],
    }),
    write: bytes,
    validate: createValidator({
      $schema,
      properties: { messages: { [tuple]: [{ required: ['body'] }] } },
    }),
  };
  checkConformance(type, {
    samples: ['a', 'b'].map((body) => bytes({ messages: [{ body }], options: {} })),
  });
  const { issues } = await new Registry([type]).validate('a.chat', bytes({ messages: [{}] }));
  expect(issues).toMatchObject([{ path: '/messages/0/body', code: 'required' }]);
});
