import { checkLayout } from '@ydocs/define';
import { Random, send, sync } from '@ydocs/test-helpers';
import { describe, expect, it } from 'vitest';
import { concurrently, open, project, sample } from './project.js';

const letters = (text?: string) => [...(text ?? '')].sort().join('');

describe('concurrent edits', () => {
  it('merges by key, item and character, and an atomic value whole', () => {
    for (const doc of concurrently((a, b) => {
      a.updateText(['tasks', 1, 'title'], 0, 0, 'A ');
      a.set(['tasks', 1, 'point'], { x: 1, y: 1 });
      a.delete(['tasks', 0]);
      b.set(['tasks', 1], { id: 'b', title: 'beta B', done: true, point: { x: 2, y: 2 } });
    })) {
      const { title, done, point } = doc.get(['tasks', 0])!;
      expect([title, done, point!.x === point!.y]).toEqual(['A beta B', true, true]);
    }
  });

  it('keeps both when two replicas set the same optional container', () => {
    for (const doc of concurrently((a, b) => {
      for (const [doc, name] of [
        [a, 'a'],
        [b, 'b'],
      ] as const) {
        doc.set(['tasks', 0, 'note'], name);
        doc.push(['tasks', 0, 'labels'], name);
        doc.set(['tasks', 0, 'review'], { text: name });
        doc.set(['settings', 'motto'], name);
      }
    })) {
      const { note, labels, review } = doc.get(['tasks', 0])!;
      expect(
        [note, labels!.join(''), review!.text, doc.get(['settings', 'motto'])].map(letters),
      ).toEqual(['ab', 'ab', 'ab', 'ab']);
    }
  });

  it('keeps typing in a text that another replica unsets', () => {
    for (const doc of concurrently((a, b) => {
      a.set(['tasks', 0, 'note'], 'old');
      send(a, b);
      a.delete(['tasks', 0, 'note']);
      b.text(['tasks', 0, 'note']).insert(3, 'typed');
    })) {
      expect(doc.get(['tasks', 0, 'note'])).toBe('typed');
    }
  });

  it('keeps edits made before the first sync', () => {
    for (const doc of concurrently(
      (a, b) => {
        a.initialize(sample());
        b.push(['tasks'], { id: 'e', title: 'early' });
        b.set(['pages', 'early'], 'page');
        b.text(['title']).insert(0, '!');
      },
      () => project.create(),
    )) {
      expect(doc.count(['tasks'])).toBe(4);
      expect(doc.get(['pages'])).toEqual({ home: 'Welcome', early: 'page' });
      expect(letters(doc.get(['title']))).toBe(letters('Plan!'));
    }
  });

  it('keeps typing in a field that both variants have', () => {
    for (const doc of concurrently((a, b) => {
      a.set(['blocks', 0], { kind: 'quote', body: 'First words', by: 'Author' });
      b.updateText(['blocks', 0, 'body'], 11, 11, '!');
    })) {
      expect(doc.get(['blocks', 0])).toEqual({ kind: 'quote', body: 'First words!', by: 'Author' });
    }
  });

  it('keeps both when two replicas change to the same variant', () => {
    const image = () => {
      const doc = project.create();
      doc.initialize({ title: '', blocks: [{ kind: 'image', url: 'u' }] });
      return doc;
    };
    for (const doc of concurrently((a, b) => {
      a.set(['blocks', 0], { kind: 'prose', body: 'a' });
      b.set(['blocks', 0], { kind: 'prose', body: 'b' });
    }, image)) {
      expect(letters(doc.get(['blocks', 0, 'body']))).toBe('ab');
      expect(Object.keys(doc.get(['blocks', 0])!)).toEqual(['kind', 'body']);
    }
  });

  it('keeps an unknown key that another variant declares', () => {
    const doc = open();
    const block = { kind: 'prose', body: 'x', tags: 5, by: 'Author' } as const;
    doc.set(['blocks', 0], block);
    expect(doc.get(['blocks', 0])).toEqual(block);
    doc.set(['blocks', 0], { kind: 'image', url: 'u' });
    expect(doc.get(['blocks', 0])).toEqual({ kind: 'image', url: 'u', tags: [] });
  });

  it.each(Array.from({ length: 30 }, (_, seed) => seed))('converges, seed %i', (seed) => {
    const random = new Random(seed);
    const docs = [open(), open(), open()];
    docs.forEach((doc, i) => (doc.ydoc.clientID = i + 1));
    for (let step = 0; step < 120; step++) {
      const doc = random.pick(docs);
      const word = `w${step}`;
      if (!doc.count(['tasks'])) doc.push(['tasks'], { id: word, title: word });
      const i = random.int(doc.count(['tasks']));
      const rewrite = () => {
        const source = random.pick(docs).getSource();
        if (!project.validate(source).valid) return;
        doc.setSource(source);
        expect(doc.getSource()).toEqual(source);
      };
      random.pick([
        () => doc.insert(['tasks'], i, { id: `${word}+`, title: word }),
        () => doc.delete(['tasks', i]),
        () => doc.text(['tasks', i, 'note']).insert(0, word),
        () => doc.delete(['tasks', i, random.pick(['note', 'labels', 'review'] as const)]),
        () => doc.push(['tasks', i, 'labels'], word),
        () => doc.set(['tasks', i, 'review'], random.oneIn(2) ? null : { text: word }),
        () => doc.set(['pages', `p${random.int(3)}`], word),
        () => doc.set(['grid'], [[step, null], [random.int(3)]]),
        () => doc.set(['settings'], random.oneIn(2) ? undefined : { motto: word }),
        () =>
          doc.set(
            ['blocks', 0],
            random.pick([
              { kind: 'prose', body: word },
              { kind: 'quote', body: word, by: word },
              { kind: 'image', url: word },
            ] as const),
          ),
        () => doc.merge(doc.getSource(), random.pick(docs).getSource()),
        rewrite,
        () => send(random.pick(docs), doc),
        () => send(random.pick(docs), doc),
      ])();
    }
    sync(docs[0], docs[1], docs[2]);
    for (const doc of docs) {
      expect(JSON.stringify(doc.getSource())).toBe(JSON.stringify(docs[0].getSource()));
      expect(doc.validate().issues).toEqual([]);
      expect(checkLayout(doc.ydoc, project.layout).issues).toEqual([]);
    }
  });
});

it.each(Array.from({ length: 20 }, (_, seed) => seed))(
  'finds the items of a long array, seed %i',
  (seed) => {
    const random = new Random(seed);
    let count = 0;
    const task = () => ({ id: `${count++}`, title: '' });
    const tasks = Array.from({ length: 36 }, task);
    const docs = [1, 2].map((clientID) => {
      const doc = project.create();
      doc.ydoc.clientID = clientID;
      doc.initialize({ title: '', tasks });
      return doc;
    });
    const verify = (doc: (typeof docs)[0]) => {
      const ids = doc.getSource().tasks.map(({ id }) => id);
      expect(ids.map((_, i) => doc.get(['tasks', i, 'id']))).toEqual(ids);
      const part = `/tasks/${random.int(ids.length)}/title`;
      const position = doc.sharedTexts.createPosition!(part, 0);
      expect(doc.sharedTexts.resolvePosition!(position)?.part).toBe(part);
    };
    const edit = (doc: (typeof docs)[0]) => {
      const i = random.int(doc.count(['tasks']));
      random.pick([
        () => doc.insert(['tasks'], i, task()),
        () => doc.insert(['tasks'], i, task(), task()),
        () => doc.delete(['tasks', i]),
        () => doc.ydoc.getArray('content/tasks').delete(i),
      ])();
      verify(doc);
    };
    // Observers read, and edit again, before the model has heard of a change.
    docs[0].ydoc
      .getArray('content/tasks')
      .observe(() => (random.oneIn(5) ? edit : verify)(docs[0]));
    for (let step = 0; step < 60; step++) {
      const doc = random.pick(docs);
      doc.undoManager.stopCapturing();
      random.pick([
        () => edit(doc),
        () => edit(doc),
        () => doc.transact(() => [edit(doc), edit(doc)]),
        () => doc.undo(),
      ])();
      if (!random.oneIn(4)) sync(docs[0], docs[1]);
      docs.forEach(verify);
    }
  },
);

describe('merge', () => {
  const titles = (doc: ReturnType<typeof open>) => doc.get(['tasks']).map(({ title }) => title);

  it('combines an outside change with edits, without undo or dirty', () => {
    const doc = open();
    doc.updateText(['tasks', 0, 'title'], 5, 5, '!');
    doc.push(['tasks'], { id: 'o', title: 'ours' });
    doc.dirty = false;
    const [a, b, c] = sample().tasks;
    const theirs = {
      ...sample(),
      tasks: [b, c, { ...a, done: true }, { id: 't', title: 'theirs' }],
    };
    expect(doc.merge(sample(), theirs)).toEqual([]);
    expect(titles(doc)).toEqual(['beta', 'gamma', 'ours', 'alpha!', 'theirs']);
    expect([doc.get(['tasks', 3, 'done']), doc.dirty]).toEqual([true, false]);
  });

  it('keeps ours in a conflict, and returns both', () => {
    const doc = open();
    doc.set(['size'], 2);
    doc.set(['tasks', 1, 'title'], 'typed');
    doc.delete(['tasks', 2]);
    const [a, , c] = sample().tasks;
    const conflicts = doc.merge(sample(), {
      ...sample(),
      size: 3,
      tasks: [a, { ...c, title: 'changed' }],
    });
    expect(titles(doc)).toEqual(['alpha', 'typed']);
    expect(conflicts).toMatchObject([
      { path: '/size', base: 1, ours: 2, theirs: 3 },
      { path: '/tasks', ours: undefined, theirs: { title: 'changed' } },
      { path: '/tasks/1', ours: { title: 'typed' }, theirs: undefined },
    ]);
  });

  it('merges inside items that have no id', () => {
    const doc = open();
    doc.set(['blocks', 1, 'body'], 'Other things entirely\nours');
    doc.merge(sample(), {
      ...sample(),
      blocks: [{ kind: 'prose', body: 'theirs\nOther things entirely' }],
    });
    expect(doc.get(['blocks'])).toEqual([
      { kind: 'prose', body: 'theirs\nOther things entirely\nours' },
    ]);
  });
});
