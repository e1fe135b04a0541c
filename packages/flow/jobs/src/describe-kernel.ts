import { classifyKernel, type KernelPath, type SequentialKernel } from '@analysis/structure';
import type { Circuit } from '@core/design';
import type { ReportDetails } from '@flow/report';
import { flipFlopNames } from './flip-flop-list.js';

type Figures = NonNullable<ReportDetails['structure']>;

/** A kernel's class for a report. Given the `circuit`, it has witnesses too, which leave out the nets inside cells. */
export function describeKernel(kernel: SequentialKernel, circuit?: Circuit): Figures {
  const { names, flipFlops } = kernel.netlist;
  const { structure, depth, complexity, method, witnesses } = classifyKernel(kernel);
  const scanned = flipFlops.filter((net) => kernel.scanned[net] === 1).length;
  const figures = { class: structure, depth, complexity, method, scanned };
  if (!circuit) return figures;

  const [ownNets, registers] = [new Set(circuit.netOf), flipFlopNames(circuit)];
  const nameOf = (net: number): string => registers.get(net) ?? names[net];
  const describePath = ({ nets, depth: passed }: KernelPath): NonNullable<Figures['witnesses']>[0]['paths'][0] => {
    const isEnd = (step: number): boolean => step === 0 || step === nets.length - 1;
    const shown = nets.filter((net, step) => isEnd(step) || registers.has(net) || ownNets.has(net));
    return {
      depth: passed,
      flipFlops: nets.filter((net, step) => step > 0 && registers.has(net)).map(nameOf),
      nets: shown
        .filter((net, step) => registers.has(net) || nameOf(net) !== registers.get(shown[step - 1]))
        .map(nameOf),
    };
  };
  return {
    ...figures,
    witnesses: Object.entries(witnesses).map(([missed, { kind, paths }]) => ({
      missed: missed as Figures['class'],
      kind,
      paths: paths.map(describePath),
    })),
  };
}
