import { allVectors, simulateCycle } from '@tooling/testkit';

/** The outputs and next state for every value of the inputs and flip-flops, the first input changing slowest. */
export function truthTable(netlist) {
  const vectors = allVectors(netlist.inputs.length + netlist.flipFlops.length);
  return vectors.map((vector) => simulateCycle(netlist, vector).response).join(' ');
}

export function portNames(netlist) {
  return [netlist.inputs, netlist.flipFlops, netlist.outputs].map((nets) => Array.from(nets, (n) => netlist.names[n]));
}

export function failure(action) {
  try {
    action();
  } catch (error) {
    if (!error.diagnostic) throw error;
    return `${error.diagnostic.code} ${error.diagnostic.location?.line ?? '-'}`;
  }
  return 'no error';
}
