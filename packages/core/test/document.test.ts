import { YDocument } from '@ydocs/core';
import { sync, updatesOf } from '@ydocs/test-helpers';
import { Awareness } from 'y-protocols/awareness';
import * as Y from 'yjs';
import { describe, expect, it } from 'vitest';

/** A subclass that knows only what @jupyter/ydoc's base offers. */
class Settings extends YDocument {
  readonly version = '1.0.0';
  readonly values = this.ydoc.getMap<any>('values');

  constructor(options?: YDocument.IOptions) {
    super(options);
    this.undoManager.addToScope(this.values);
    this.values.observe(
      (_, { local, origin }) => local && origin === null && this.setState('touched', true),
    );
  }

  getSource() {
    return this.values.toJSON();
  }

  setSource(value: any) {
    this.transact(() => {
      this.values.clear();
      for (const key in value) this.values.set(key, value[key]);
    });
    this.dirty = true;
  }
}

describe('a subclass of YDocument', () => {
  it('gets a first load that merges', () => {
    const [a, b] = [new Settings(), new Settings()];
    a.initialize({ x: 1, y: 2 });
    b.initialize({ y: 2, x: 1 });
    expect(updatesOf([a, b], () => sync(a, b))).toEqual([]);
    expect([a.source, a.state, a.canUndo()]).toEqual([{ x: 1, y: 2 }, {}, false]);
  });

  it('gets a merge by key and by line', () => {
    const settings = new Settings();
    settings.initialize({ a: { x: 2, y: 1 }, text: 'ONE\ntwo', list: [2] });
    const base = { a: { x: 1, y: 1 }, text: 'one\ntwo', list: [1] };
    const conflicts = settings.merge(base, {
      a: { x: 1 },
      text: 'one\nTWO',
      list: [3],
      valueOf: 1,
    } as any);
    expect(conflicts).toEqual([{ path: '/list', base: [1], ours: [2], theirs: [3] }]);
    expect(settings.source).toEqual({ a: { x: 2 }, text: 'ONE\nTWO', list: [2], valueOf: 1 });
    expect(settings.dirty).toBe(false);
  });

  it('undoes several writes to one key, and tells listeners as Yjs does', () => {
    const settings = new Settings();
    const events: string[] = [];
    for (const name of ['stack-item-added', 'stack-item-updated', 'stack-item-popped'] as const) {
      settings.undoManager.on(name, ({ type }) => events.push(`${name} ${type}`));
    }
    settings.undoManager.captureTimeout = Infinity;
    for (const x of [1, 2, 3]) {
      settings.setSource({ x });
      if (x === 1) settings.undoManager.stopCapturing();
    }
    const states = (['undo', 'undo', 'redo', 'redo'] as const).map(
      (action) => settings[action]() && settings.source,
    );
    expect(states).toEqual([{ x: 1 }, {}, { x: 1 }, { x: 3 }]);
    expect(events.slice(0, 5)).toEqual(
      ['added undo', 'added undo', 'updated undo', 'added redo', 'popped undo'].map(
        (e) => `stack-item-${e}`,
      ),
    );
  });

  it('copies state in and out, and refuses an awareness of another document', () => {
    const settings = new Settings();
    const value = { list: [1] };
    settings.setState('k', value);
    value.list.push(2);
    (settings.state.k as any).list.push(3);
    expect(settings.getState('k')).toEqual({ list: [1] });
    const awareness = new Awareness(new Y.Doc());
    expect(() => new Settings({ ydoc: new Y.Doc(), awareness })).toThrow('another Y.Doc');
    awareness.destroy();
  });
});
