import { netsIn, type Element, type FlatDesign } from './flat-design.js';

/** The nets from which a change can run through an element without waiting for a clock, and those that it reaches. */
function flowOf(element: Element): { from: string[]; to: string[] } {
  if (element.kind === 'cell') {
    const { cell, pins } = element;
    const nets = (names: readonly string[]): string[] => names.flatMap((pin) => netsIn(pins.get(pin) ?? ''));
    if (cell.kind === 'weak') return { from: [], to: [] };
    const passing = { 'flip-flop': ['RN', 'SN'], 'clock-gate': ['CK'] }[cell.kind as string] ?? cell.inputs;
    return { from: nets(passing), to: nets([...cell.outputs, cell.bidirectional ?? '']) };
  }
  const to = [element.output];
  if (element.kind === 'primitive') return { from: element.inputs.flatMap(netsIn), to };
  if (element.kind === 'assignment') return { from: netsIn(element.value), to };
  const transparent = element.kind === 'latch' ? [element.clock, element.next] : [];
  return { from: [element.clear, element.preset, ...transparent].flatMap(netsIn), to };
}

/** The elements that lie on a loop which could oscillate. */
export function loopElements({ elements }: FlatDesign): Set<Element> {
  const flows = elements.map(flowOf);
  return new Set(
    elements.filter((_, index) => {
      const reached = new Set(flows[index].to);
      for (const net of reached)
        for (const { from, to } of flows) if (from.includes(net)) for (const next of to) reached.add(next);
      return flows[index].from.some((net) => reached.has(net));
    }),
  );
}
