import { constraintsOf, type Circuit } from '@core/design';
import type { JtagPort, TestAccess } from '@core/patterns';
import { scannableOf } from '@dft/model/internal';

/** The columns of the tests of a chip with a port: its five pins, and every flip-flop. */
export class Columns {
  readonly access: TestAccess;
  /** The column of each flip-flop, by the name of its instance. */
  readonly places: ReadonlyMap<string, number>;
  /** A load with `X` for the port's flip-flops and `-` for those of the logic, and one the other way round. */
  readonly keepingLogic: string;
  readonly keepingPort: string;
  readonly unknown: string;
  readonly #held: string;

  constructor(circuit: Circuit, { pins, prefix }: JtagPort) {
    const { design, netlist, registers, bidirectionals = [] } = circuit;
    const held = [...constraintsOf(circuit), ...bidirectionals.map(({ drive }) => [drive, 0] as const)];
    const instanceOf = new Map(registers.map(({ net, instance }) => [net, design.instances[instance].name]));
    const flipFlops = [...scannableOf(circuit)];
    const instances = flipFlops.map((net) => instanceOf.get(net) ?? '');
    const keeping = (port: boolean): string =>
      instances.map((name) => (name.startsWith(prefix) === port ? '-' : 'X')).join('');
    this.access = {
      inputs: [pins.tck, pins.tms, pins.tdi, pins.trst, ...held.map(([net]) => netlist.names[net])],
      outputs: [pins.tdo],
      scan: flipFlops.map((net) => netlist.names[net]),
    };
    this.places = new Map(instances.map((name, column) => [name, column]));
    [this.keepingLogic, this.keepingPort, this.unknown] = [keeping(false), keeping(true), 'X'.repeat(flipFlops.length)];
    this.#held = held.map(([, value]) => value).join('');
  }

  /** The inputs of a cycle with a pulse of TCK. */
  pulse(tms: string, tdi: string): string {
    return `1${tms}${tdi}1${this.#held}`;
  }

  /** Those of a cycle without one. */
  rest(trst: 0 | 1): string {
    return `01X${trst}${this.#held}`;
  }
}
