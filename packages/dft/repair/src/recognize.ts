import { OPEN, type Design, type Instance } from '@core/design';
import { Wiring } from '@core/design/internal';

/** The names that the repairs give their cells. Layout keeps them. */
const REPAIR_CELL = /_(test_(clock|reset|open|cut|enable)|bypass_mux)(_cell)?(_\d+)?$/;

/** The input that turns the repairs on, in a netlist that has been written and read again, as after layout. */
export function findTestModePin(design: Design): string | undefined {
  const cells = design.instances.filter(({ name, outputs }) => REPAIR_CELL.test(name) && outputs[0] !== OPEN);
  if (cells.length === 0) return undefined;
  const tied = new Wiring(design);
  const inputs = cells.flatMap(({ inputs: nets }) => nets.map((net) => tied.rootOf(net).net));
  const counts = new Map<number, number>();
  for (const net of inputs) if (tied.connections.isInput(net)) counts.set(net, (counts.get(net) ?? 0) + 1);
  // At 1 it shuts off another input of some cell, as neither a test clock nor a test reset does.
  const selects = (port: number): boolean => {
    const held = new Wiring(design, [[design.nets[port], 1]]);
    const isCut = ({ inputs: nets, outputs: [output] }: Instance): boolean =>
      nets.some((net) => held.valueOf(net) === 'X' && !held.inputsOf(output).includes(net));
    return cells.some(isCut);
  };
  const port = [...counts].sort(([, a], [, b]) => b - a).find(([net]) => selects(net))?.[0];
  return port === undefined ? undefined : design.nets[port];
}
