/* eslint-disable @typescript-eslint/no-explicit-any -- the signatures of @jupyter/ydoc */
import type * as nbformat from '@jupyterlab/nbformat';
import { isObject, wrongType } from '@ydocs/base/internal';
import {
  arrayDelta,
  checkIndex,
  checkText,
  clampRange,
  isGone,
  readJSON,
  setEntry,
  spansOf,
  textDelta,
  writeOnce,
} from '@ydocs/core/internal';
import * as Y from 'yjs';
import type { CellChange, IExecutionState, ISharedCodeCell, SharedCell } from './api.js';
import { keyChange, YBaseCell } from './base.js';
import { outputsOf } from './content.js';
import { copyOutputs, readOutputs, spliceOutputs, streamText } from './outputs.js';
import { appendToStream, cutStream } from './stream.js';

/** A cell that a kernel runs. Changes to its outputs and count are not undoable by themselves. */
export class YCodeCell extends YBaseCell<nbformat.IBaseCellMetadata> implements ISharedCodeCell {
  readonly #clamps: boolean;

  /** Wraps a cell's map, which holds the other parts. Without a notebook it gets a `Y.Doc`. */
  constructor(
    ymodel: Y.Map<any>,
    ysource?: Y.Text,
    _youtputs?: Y.Array<any>,
    options?: SharedCell.IOptions,
    ymetadata?: Y.Map<any>,
  ) {
    super(ymodel, ysource, options, ymetadata);
    this.#clamps = !!options?.jupyterLabMode;
  }

  /** Makes an empty standalone cell. */
  static override create(id?: string): YCodeCell {
    return super.create(id) as YCodeCell;
  }

  /** The kind of cell. */
  override get cell_type(): 'code' {
    return 'code';
  }

  /** The prompt number; null if it has not run. */
  get execution_count(): number | null {
    return (readJSON(this.ymodel.get('execution_count')) as number | undefined) ?? null;
  }
  set execution_count(count: number | null) {
    this.setExecutionCount(count);
  }

  /** Whether a kernel is working on the cell. Shared, but not saved. */
  get executionState(): IExecutionState {
    return (this.ymodel.get('execution_state') as IExecutionState | undefined) ?? 'idle';
  }
  set executionState(value: IExecutionState) {
    const state = checkText(value, 'executionState');
    if (isGone(this.ymodel) || this.ymodel.get('execution_state') === state) return;
    this.transact(() => setEntry(this.ymodel, 'execution_state', state), false);
  }

  /** A copy of the outputs; assigning replaces them. */
  get outputs(): Array<nbformat.IOutput> {
    return this.getOutputs();
  }
  set outputs(value: Array<nbformat.IOutput>) {
    this.setOutputs(value);
  }

  /** The live list of outputs. */
  get youtputs(): Y.Array<any> {
    if (isGone(this.ymodel)) return new Y.Doc().getArray();
    if (!(this.ymodel.get('outputs') instanceof Y.Array)) {
      this.transact(() => outputsOf(this.ymodel), false);
    }
    return outputsOf(this.ymodel);
  }

  /** Sets the prompt number, or clears it with null. */
  setExecutionCount(count: number | null): void {
    count ??= null;
    if (count !== null && typeof count !== 'number') {
      throw wrongType('execution_count', 'a number or null', count);
    }
    if (count !== this.execution_count)
      this.edit(() => setEntry(this.ymodel, 'execution_count', count));
  }

  /** A copy of the outputs. A stream's text is one string. */
  getOutputs(): Array<nbformat.IOutput> {
    return readOutputs(this.ymodel.get('outputs')) as nbformat.IOutput[];
  }

  /** Turns outputs into the maps that `youtputs` holds, without inserting them. */
  createOutputs(outputs: Array<nbformat.IOutput>): Array<Y.Map<any>> {
    return copyOutputs(outputs, 'outputs').map((output) => {
      const text = streamText(output);
      return new Y.Map(
        Object.entries(text === undefined ? output : { ...output, text: new Y.Text(text) }),
      );
    });
  }

  /** Replaces the outputs. */
  setOutputs(outputs: Array<nbformat.IOutput>): void {
    this.updateOutputs(0, Infinity, outputs);
  }

  /** Replaces the outputs in `[start, end)`. `end` may lie past the last. */
  updateOutputs(
    start: number,
    end: number,
    outputs: Array<nbformat.IOutput> = [],
    origin: any = null,
  ): void {
    const copies = copyOutputs(outputs, 'outputs');
    const splice = (): void => {
      const list = outputsOf(this.ymodel);
      if (this.#clamps) [start, end] = clampRange(start, end, list.length);
      checkIndex('start', start, list.length);
      const stop = Math.min(end, list.length);
      checkIndex('end', stop, list.length, start);
      spliceOutputs(list, start, stop, copies);
    };
    this.edit(splice, false, origin);
  }

  /** Removes the outputs. */
  clearOutputs(origin: any = null): void {
    this.updateOutputs(0, Infinity, [], origin);
  }

  /** Adds text to the end of the stream output at `index`. */
  appendStreamOutput(index: number, text: string, origin: any = null): void {
    checkText(text, 'text');
    this.#editStream(index, origin, (stream) => appendToStream(stream, text));
  }

  /** Cuts the stream output at `index` off at `start`. */
  removeStreamOutput(index: number, start: number, origin: any = null): void {
    this.#editStream(index, origin, (stream) => cutStream(stream, start));
  }

  /** A copy of the cell as nbformat has it, unknown keys included. */
  override toJSON(): nbformat.ICodeCell {
    return super.toJSON() as nbformat.ICodeCell;
  }

  /** Adds the changes to the outputs and to the execution. */
  protected override getChanges(events: Y.YEvent<any>[]): Partial<CellChange> {
    const changes = super.getChanges(events);
    const outputs: unknown = this.ymodel.get('outputs');
    const stream = events.find(
      ({ target }) => target instanceof Y.Text && target.parent?.parent === outputs,
    );
    if (stream)
      changes.streamOutputChange = textDelta(
        stream as Y.YTextEvent,
      ) as CellChange['streamOutputChange'];
    const list = events.find(({ target }) => target === outputs);
    if (list) changes.outputsChange = arrayDelta(list) as CellChange['outputsChange'];
    const count = keyChange<number>(events, this.ymodel, 'execution_count');
    if (count) changes.executionCountChange = count;
    const state = keyChange<IExecutionState>(events, this.ymodel, 'execution_state');
    if (state) changes.executionStateChange = state;
    return changes;
  }

  #editStream(index: number, origin: unknown, change: (stream: Y.Text) => void): void {
    const edit = (): void => {
      const list = outputsOf(this.ymodel);
      checkIndex('index', index, list.length, 0, list.length - 1);
      const shared = list.get(index);
      if (!(shared instanceof Y.Map && shared.get('text') instanceof Y.Text)) {
        // Some peers send a plain object, or plain text.
        const [output] = readOutputs([shared]);
        if (!isObject(output) || output.output_type !== 'stream') {
          throw new TypeError(`outputs/${index}: not a stream`);
        }
        const text = typeof output.text === 'string' ? output.text : '';
        const items = spansOf(list).map(({ client, clock, length, deleted }) => [
          client,
          clock,
          length,
          deleted,
        ]);
        const stream = { ...output, text };
        writeOnce(list.doc!, [items, index, stream], () =>
          spliceOutputs(list, index, index + 1, [stream]),
        );
      }
      change((list.get(index) as Y.Map<Y.Text>).get('text')!);
    };
    this.edit(edit, false, origin);
  }
}
