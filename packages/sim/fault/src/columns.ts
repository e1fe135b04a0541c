import type { Netlist } from '@core/netlist';
import { bindTests, type Cycle, type TestSet } from '@core/patterns';

/** A function that puts the character at `from[i]` in position i, and `missing[i]` where that is −1. */
function rearrange(from: readonly number[], width: number, missing: string): (text: string) => string {
  if (from.length === width && from.every((source, index) => source === index)) return (text) => text;
  const decoder = new TextDecoder();
  const bytes = new TextEncoder().encode(missing);
  return (text) => {
    for (let i = 0; i < from.length; i++) if (from[i] >= 0) bytes[i] = text.charCodeAt(from[i]);
    return decoder.decode(bytes);
  };
}

function positionsIn(wanted: Int32Array, available: Int32Array, offset: number): number[] {
  const positions = new Map(Array.from(available, (net, index) => [net, offset + index]));
  return Array.from(wanted, (net) => positions.get(net) ?? -1);
}

/** Translates between the columns of a test set, which may be few and in any order, and the kernel's vectors. */
export class Columns {
  /** The stimulus that makes every input and flip-flop unknown. */
  readonly unknown: string;
  readonly #outputCount: number;
  readonly #toStimulus: (text: string) => string;
  readonly #toResponse: (text: string) => string;
  readonly #fromResponse: (text: string) => string;

  constructor(netlist: Netlist, set: TestSet) {
    const { inputs, outputs, flipFlops } = netlist;
    const access = bindTests(netlist, set);
    const mapping = (
      ports: Int32Array,
      state: Int32Array,
      fromPorts: Int32Array,
      fromState: Int32Array,
      missing: string,
    ): ((text: string) => string) =>
      rearrange(
        [...positionsIn(ports, fromPorts, 0), ...positionsIn(state, fromState, fromPorts.length)],
        fromPorts.length + fromState.length,
        'X'.repeat(ports.length) + missing.repeat(state.length),
      );
    this.unknown = 'X'.repeat(inputs.length + flipFlops.length);
    this.#outputCount = access.outputs.length;
    this.#toStimulus = mapping(inputs, flipFlops, access.inputs, access.scan, '-');
    this.#toResponse = mapping(outputs, flipFlops, access.outputs, access.scan, 'X');
    this.#fromResponse = mapping(access.outputs, access.scan, outputs, flipFlops, 'X');
  }

  stimulus(cycle: Cycle): string {
    return this.#toStimulus(cycle.inputs + cycle.load);
  }

  expected(cycle: Cycle): string {
    return this.#toResponse(cycle.outputs + cycle.capture);
  }

  withResponse(cycle: Cycle, response: string): Cycle {
    const values = this.#fromResponse(response);
    return { ...cycle, outputs: values.slice(0, this.#outputCount), capture: values.slice(this.#outputCount) };
  }
}
