import { controllingValue, isParity, isSource } from '@core/netlist';
import { allVectors, simulateCycle } from '@tooling/testkit';

export const keyOf = ({ source, from, branches }) => `${source} ${from} ${[...branches].join()}`;

export function allFaults({ size, types, fanin, pinGate, outputs, inputs, flipFlops }) {
  const from = (net) => [
    ...(outputs.includes(net) ? [[size + fanin.length + outputs.indexOf(net)]] : []),
    ...[...fanin.keys()]
      .filter((pin) => fanin[pin] === net)
      .flatMap((pin) =>
        (isSource(types[pinGate[pin]]) ? [[]] : from(pinGate[pin])).map((rest) => [size + pin, ...rest]),
      ),
  ];
  return [...inputs, ...flipFlops].flatMap((source) =>
    from(source).flatMap((branches) => [0, 1].map((value) => ({ source, from: value, branches }))),
  );
}

/** Every pair of cycles that a launch allows, with the nets that are steady in it. */
export function allPairs(netlist, launch) {
  const { types, inputs, flipFlops, outputs } = netlist;
  const cycles = allVectors(inputs.length + flipFlops.length).map((vector) => ({
    vector,
    ...simulateCycle(netlist, vector),
  }));
  return cycles.flatMap(({ values: before, response }) =>
    cycles
      .filter(({ vector }) => launch === 'enhanced' || vector.slice(inputs.length) === response.slice(outputs.length))
      .map(({ values: after }) => {
        const steady = [];
        types.forEach((type, net) => {
          const own = [...netlist.faninOf(net)];
          const holds = (input) => steady[input] && !isParity(type) && after[input] === `${controllingValue(type)}`;
          steady[net] = isSource(type)
            ? before[net] === after[net]
            : own.every((input) => steady[input]) || own.some(holds);
        });
        return { before, after, steady };
      }),
  );
}

/** 0 for robust, 1 for non-robust, 2 for functional and 3 for no sensitization. */
export function classOf(
  { size, types, fanin, faninStart, pinGate },
  { source, from, branches },
  { before, after, steady },
) {
  if (before[source] + after[source] !== `${from}${1 - from}`) return 3;
  let worst = 0;
  for (const pin of branches.slice(0, -1).map((branch) => branch - size)) {
    const gate = pinGate[pin];
    const controlling = `${controllingValue(types[gate])}`;
    for (let other = faninStart[gate]; other < faninStart[gate + 1]; other++) {
      const [side, closes] = [fanin[other], after[fanin[pin]] === controlling];
      if (other === pin) continue;
      if (isParity(types[gate])) worst = Math.max(worst, steady[side] ? 0 : 1);
      else if (after[side] !== controlling) worst = Math.max(worst, closes && !steady[side] ? 1 : 0);
      else worst = Math.max(worst, closes && before[side] !== controlling ? 2 : 3);
    }
  }
  return worst;
}
