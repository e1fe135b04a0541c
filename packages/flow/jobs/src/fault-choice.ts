// What `--faults` selects.
import type { Circuit } from '@core/design';
import type { FaultList, GradedFaults, LineFaultModel } from '@core/faults';
import { selectFaults } from '@core/faults/internal';
import { readFaultList } from '@io/patterns';
import type { Job } from './command.js';
import { readText } from './input.js';
import type { runOptions } from './options.js';

type ChoosingJob = Job<Pick<typeof runOptions, 'faults'>>;

interface Verdicts {
  readonly list: FaultList;
  readonly faults: GradedFaults;
}

export async function chooseFaults(
  { host, options: { faults: path } }: ChoosingJob,
  circuit: Circuit,
  model?: LineFaultModel,
): Promise<FaultList> {
  if (path === undefined) return circuit.faults;
  return selectFaults(
    circuit.faults,
    readFaultList(await readText(host, path), path, circuit.netlist, circuit.faults, model),
  );
}

function selectVerdicts(
  { model, faults, classes, status, reason, test, cycle, causes }: GradedFaults,
  indices: readonly number[],
): GradedFaults {
  const numbers = (values: Int32Array): Int32Array => Int32Array.from(indices, (index) => values[index]);
  const bytes = (values: Uint8Array): Uint8Array => Uint8Array.from(indices, (index) => values[index]);
  const kept = new Map([...new Set(numbers(classes.classOf))].map((old, index) => [old, index]));
  return {
    model,
    faults: numbers(faults),
    classes: {
      representatives: Int32Array.from(kept.keys(), (old) => classes.representatives[old]),
      classOf: numbers(classes.classOf).map((old) => kept.get(old) ?? -1),
    },
    status: bytes(status),
    reason: bytes(reason),
    test: numbers(test),
    cycle: cycle && numbers(cycle),
    causes: new Map(
      indices.flatMap((old, index) => {
        const cause = causes?.get(old);
        return cause === undefined ? [] : [[index, cause] as const];
      }),
    ),
  };
}

/** For a method whose circuit comes only with its verdicts. The file is read before the `work`, which can be long. */
export async function chooseVerdicts<Result extends Verdicts & { readonly circuit: Circuit }>(
  { host, options: { faults: path } }: ChoosingJob,
  work: () => Promise<Result>,
): Promise<Result> {
  if (path === undefined) return work();
  const text = await readText(host, path);
  const result = await work();
  const model = result.faults.model === 'transition' ? 'transition' : 'stuck-at';
  const indices = readFaultList(text, path, result.circuit.netlist, result.list, model);
  return { ...result, list: selectFaults(result.list, indices), faults: selectVerdicts(result.faults, indices) };
}
