import { setImmediate } from 'node:timers/promises';

/**
 * Has the calls of one turn of the event loop share a statement, which costs little more than one of
 * them alone. `run` gives a result for each of its inputs, of which there are at most `limit`.
 */
export function grouped<Input, Result>(
  limit: number,
  run: (inputs: Input[]) => Promise<Result[]>,
): (input: Input) => Promise<Result> {
  let open: { inputs: Input[]; results: Promise<Result[]> } | undefined;
  return async (input) => {
    if (!open || open.inputs.length >= limit) {
      const inputs: Input[] = [];
      const results = setImmediate().then(() => {
        if (open?.inputs === inputs) open = undefined;
        return run(inputs);
      });
      open = { inputs, results };
    }
    const index = open.inputs.push(input) - 1;
    return (await open.results)[index];
  };
}
