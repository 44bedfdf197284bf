import { YdocsError } from '@ydocs/base';
import { messageOf } from '@ydocs/base/internal';
import type { DocumentType } from '@ydocs/core';
import { Registry } from '../registry.js';
import { checks } from './checks.js';
import { Subject, type AnyModel, type ConformanceOptions } from './subject.js';

/** Thrown for a type that hosts could not rely on. The message lists every fault. */
export class ConformanceError extends YdocsError {
  /** The name of this class. */
  override readonly name = 'ConformanceError';
  /** The kind of fault. */
  declare readonly code: 'nonconforming';
  /** The first fault of each failed check, by the check's name. */
  readonly failures: Readonly<Record<string, string>>;
  /** Every fault of each failed check. One that several samples show is listed for the first. */
  readonly faults: Readonly<Record<string, readonly string[]>>;

  /** Takes the type's name, and each failed check's fault or faults. */
  constructor(type: string, failures: Record<string, string | readonly string[]>) {
    const lists = Object.entries(failures).map(
      ([check, faults]) => [check, [faults].flat()] as const,
    );
    const lines = lists.flatMap(([check, faults]) =>
      faults.map((fault) => `\n- ${check}: ${fault}`),
    );
    super('nonconforming', `The type "${type}" does not conform:${lines.join('')}`);
    this.failures = Object.fromEntries(lists.map(([check, [first]]) => [check, first]));
    this.faults = Object.fromEntries(lists);
  }
}

/**
 * Checks round trip, first load, merge, convergence, signals, undo and disposal on each sample.
 * It throws a `ConformanceError` if any fails, so it works in any test runner.
 */
export function checkConformance<Source, Model extends AnyModel>(
  type: DocumentType<Source, Model>,
  options: ConformanceOptions<Model>,
): void {
  new Registry().register(type);
  if (!(options?.samples?.length >= 2)) throw new TypeError('samples: expected two or more files');
  const failures: Record<string, string[]> = {};
  for (const [name, check] of Object.entries(checks)) {
    const told = new Set<string>();
    for (const index of options.samples.keys()) {
      const subject = new Subject(type, options);
      for (const step of [() => check(subject, subject.files[index]), () => subject.dispose()]) {
        try {
          step();
        } catch (error) {
          subject.faults.add(messageOf(error));
        }
      }
      for (const fault of subject.faults) {
        if (!told.has(fault))
          failures[name] = [...(failures[name] ?? []), `sample ${index}: ${fault}`];
        told.add(fault);
      }
    }
  }
  if (Object.keys(failures).length) throw new ConformanceError(type.name, failures);
}
