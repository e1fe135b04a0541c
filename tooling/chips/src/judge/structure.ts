import { CELLS, POWER_PINS } from '../chips/cells.js';
import type { Chip } from '../chips/chip.js';
import { modulesOf, netsIn } from './flat-design.js';
import { describeFault, portOf, type Run } from './run-files.js';

function supplyComplaints({ design, verdicts }: Run, { supplies }: Chip): string[] {
  if (supplies.size === 0) return [];
  const unpowered = design.elements.flatMap((element) => {
    if (element.kind !== 'cell' || element.cell.kind === 'black-box') return [];
    const isPowered = [...POWER_PINS].every(
      ([pin, level]) => supplies.get(netsIn(element.pins.get(pin) ?? '').join()) === level,
    );
    return isPowered ? [] : [element.name];
  });
  const faulty = verdicts.find(({ pin }) => supplies.has(portOf(pin)) || POWER_PINS.has(pin.split('/').at(-1) ?? ''));
  return [
    ...(unpowered.length > 0 ? [`design.v leaves cells without their supplies: ${unpowered.join(', ')}`] : []),
    ...(faulty ? [`a supply has a fault: ${describeFault(faulty)}`] : []),
  ];
}

/** What a simulation on our own models would not show. */
export function structureComplaints(run: Run, chip: Chip): string[] {
  const { name, ports } = run.design;
  const header = /\(([^;]*)\)/.exec(modulesOf(chip.source).get(name) ?? '')?.[1] ?? '';
  const lost = header.split(',').filter((port) => !ports.some((kept) => kept.name === /\w*$/.exec(port.trim())?.[0]));
  const filled = [...modulesOf(run.files['design.v'])].filter(
    ([module, text]) => CELLS.has(module) && /\b(assign|always)\b/.test(text),
  );
  return [
    ...lost.map((port) => `design.v lacks the port ${port.trim()}`),
    ...filled.map(([module]) => `design.v gives the black box ${module} a body`),
    ...supplyComplaints(run, chip),
  ];
}
