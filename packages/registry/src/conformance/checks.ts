import {
  firstDifference,
  firstLoss,
  insist,
  send,
  type AnyModel,
  type Subject,
} from './subject.js';

type Check = (subject: Subject, file: Uint8Array) => void;

function settle(models: AnyModel[]): void {
  // A model may answer an update with a repair of its own.
  for (let round = 0; round < 3; round++) {
    for (const from of models) for (const to of models) if (from !== to) send(from, to);
  }
}

/** Edits a model, and returns its content before and after. */
function change(subject: Subject, model: AnyModel): [unknown, unknown] {
  const before = model.getSource();
  subject.edit(model, 0);
  const after = model.getSource();
  const fault = 'an edit changes nothing, or getSource does not give a copy';
  insist(firstDifference(before, after) !== undefined, fault);
  return [before, after];
}

const roundTrip: Check = (subject, file) => {
  const { type } = subject;
  const model = subject.open(file);
  const source = model.getSource();
  const issues = [...type.validate(source).issues, ...(type.validateFile?.(file).issues ?? [])];
  for (const { path, message } of issues) subject.faults.add(`it is invalid: ${path} ${message}`);
  subject.demandNone(firstLoss(source, type.read(file).content), 'the model loses content');
  subject.demandContent(subject.replicate(model), source, 'a replica reads other content');
  const [, edited] = change(subject, model);
  for (const content of [source, edited]) {
    for (const options of [undefined, { like: file }]) {
      const reopened = subject.open(type.write(content, options));
      subject.demandContent(
        reopened,
        content,
        `write ${options ? 'with' : 'without'} like alters content`,
      );
    }
  }
};

const firstLoad: Check = (subject, file) => {
  const a = subject.open(file);
  const b = subject.open(file);
  const source = a.getSource();
  subject.demand(!a.dirty, 'initialize leaves the model dirty');
  subject.demand(!a.canUndo(), 'initialize can be undone');
  settle([a, b]);
  subject.demandContent(a, source, 'two replicas that load the same file do not merge to one copy');
};

const merge: Check = (subject, file) => {
  const [base, theirs] = change(subject, subject.open(file));
  const model = subject.open(file);
  subject.demand(model.merge(base, theirs).length === 0, 'an unedited model reports conflicts');
  subject.demandContent(model, theirs, 'an unedited model does not take the outside change');
  const again = subject.open(file);
  again.setSource(again.getSource());
  subject.demandContent(again, base, 'setSource adds to the content instead of replacing it');
};

const convergence: Check = (subject, file) => {
  let seed = 1;
  const pick = <T>(items: T[]): T => {
    seed = (seed * 48271) % 0x7fffffff;
    return items[seed % items.length];
  };
  for (let run = 0; run < 8; run++) {
    const first = subject.open(file);
    const models = [first, subject.replicate(first), subject.replicate(first)];
    for (let step = 0; step < 8; step++) {
      subject.edit(pick(models), run * 8 + step);
      send(pick(models), pick(models));
    }
    settle(models);
    for (const model of [...models, subject.replicate(first)]) {
      subject.demandContent(model, first.getSource(), 'replicas with the same updates differ');
    }
  }
};

const signals: Check = (subject, file) => {
  const local = subject.open(file);
  const remote = subject.replicate(local);
  const heard = new Set<AnyModel>();
  for (const model of [local, remote]) {
    model.changed.connect((_, { stateChange, ...content }) => {
      if (!stateChange || Object.keys(content).length) heard.add(model);
    });
  }
  // An edit deep in a model may be signalled by the part alone, so this one replaces the content.
  const other = subject.files
    .map((sample) => subject.open(sample).getSource())
    .find((content) => firstDifference(content, local.getSource()) !== undefined);
  insist(other !== undefined, 'the samples all have the same content');
  local.setSource(other);
  send(local, remote);
  subject.demand(heard.has(local), 'changed is not emitted for a local change');
  subject.demand(heard.has(remote), 'changed is not emitted for a remote change');
};

const undo: Check = (subject, file) => {
  const model = subject.open(file);
  const peer = subject.replicate(model);
  const [before, after] = change(subject, model);
  send(model, peer);
  subject.demand(!peer.canUndo(), "a replica can undo another's edit");
  for (const [step, content] of [
    ['undo', before],
    ['redo', after],
  ] as const) {
    for (let count = 0; count < 100; count++) {
      const didStep = model[step]();
      if (!didStep) break;
    }
    subject.demandContent(model, content, `${step} does not restore the content`);
    send(model, peer);
    subject.demandContent(peer, content, `${step} does not reach a replica`);
  }
};

const disposal: Check = (subject, file) => {
  const peer = subject.open(file);
  const model = subject.replicate(peer);
  let disposed = 0;
  let changed = 0;
  let destroyed = 0;
  model.ydoc.on('destroy', () => destroyed++);
  model.disposed.connect(() => disposed++);
  model.dispose();
  model.dispose();
  subject.demand(
    model.isDisposed && disposed === 1,
    'dispose does not set isDisposed and signal once',
  );
  subject.demand(destroyed === 0, 'dispose destroys a Y.Doc that was passed in');
  model.changed.connect(() => changed++);
  change(subject, peer);
  send(peer, model);
  subject.demand(changed === 0, 'the model still observes its Y.Doc after dispose');
};

/** Each runs once for each sample, and notes its faults on the subject. One that cannot go on throws. */
export const checks: Record<string, Check> = {
  'round trip': roundTrip,
  'first load': firstLoad,
  merge,
  convergence,
  signals,
  undo,
  disposal,
};
