import { controllingValue, GateType, isInverting, isSource } from '@core/netlist';

export const agrees = (a, b) => [...a].every((value, index) => value === '-' || b[index] === '-' || value === b[index]);

export const vectorsOf = (cube) =>
  cube.includes('-') ? ['0', '1'].flatMap((bit) => vectorsOf(cube.replace('-', bit))) : [cube];

/** One value in `dashes` is a dash. */
export const randomCube = (random, width, dashes) =>
  Array.from({ length: width }, () => (random.below(dashes) === 0 ? '-' : random.below(2))).join('');

/** One cycle of a netlist that has no parity gates. */
export function evaluate(netlist, inputs, state = '') {
  const values = new Uint8Array(netlist.size);
  netlist.inputs.forEach((net, index) => (values[net] = Number(inputs[index])));
  netlist.flipFlops.forEach((net, index) => (values[net] = Number(state[index])));
  netlist.types.forEach((type, net) => {
    if (type === GateType.One) values[net] = 1;
    if (isSource(type)) return;
    const deciding = controllingValue(type);
    const value = netlist.faninOf(net).some((input) => values[input] === deciding) ? deciding : 1 - deciding;
    values[net] = value ^ Number(isInverting(type));
  });
  return {
    outputs: Array.from(netlist.outputs, (net) => values[net]).join(''),
    next: Array.from(netlist.flipFlops, (net) => values[netlist.faninOf(net)[0]]).join(''),
  };
}
