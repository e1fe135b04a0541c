import { counted, formatArea, shortList, tableBlock, type ReportSection, type SummaryRow } from '@core/sections';

export type RepairKind = 'clock' | 'reset' | 'latch' | 'bus' | 'loop' | 'macro' | 'observation';

/** One edit, in the user's names. */
export interface Repair {
  readonly kind: RepairKind;
  /** The net, or the instance of a macro. For a bus or an observation it is the first of several. */
  readonly name: string;
  /** The input that takes its place in test mode, or that clocks a macro's bypass. A reset without one is held off. */
  readonly pin?: string;
  readonly inverted?: boolean;
  /** The input that is left in control of a reset, once its other source is held off. */
  readonly leaves?: string;
  /** The flip-flop that feeds an opened loop, or that captures the observed `nets`. */
  readonly flipFlop?: string;
  readonly nets?: readonly string[];
  /** How many flip-flops, latches, bus bits, macro outputs or nets it serves. */
  readonly served: number;
  /** The added instances. */
  readonly cells: readonly string[];
  readonly area: number;
}

export interface RepairDetails {
  readonly testMode: string;
  readonly edits: readonly Repair[];
  /** Of all the edits, in this unit and as a fraction of the design's. */
  readonly area: number;
  readonly unit: 'library' | 'nand2';
  readonly overhead: number;
}

const EDITS_SHOWN = 12;

function describe({ kind, name, pin, inverted, leaves, flipFlop, nets = [], served }: Repair): string {
  const source = `${inverted ? 'the inverse of ' : ''}${pin}`;
  switch (kind) {
    case 'clock':
      return `clock ${name} comes from ${source}, for ${counted(served, 'flip-flop')}`;
    case 'reset':
      if (leaves !== undefined)
        return `reset ${name} is held off, which leaves ${counted(served, 'flip-flop')} to ${leaves}`;
      return `reset ${name} ${pin === undefined ? 'is held off' : `comes from ${source}`}, for ${counted(served, 'flip-flop')}`;
    case 'latch':
      return `enable ${name} keeps ${served === 1 ? 'a latch' : `${served} latches`} open`;
    case 'bus':
      return `bus ${name} has one driver on at a time, on ${counted(served, 'bit')}`;
    case 'loop':
      return `loop at ${name} is cut${flipFlop === undefined ? '' : `, and fed from ${flipFlop}`}`;
    case 'macro':
      return `macro ${name} is bypassed by ${counted(served, 'flip-flop')}${pin === undefined ? '' : ` on ${pin}`}`;
    case 'observation':
      return `${flipFlop} also captures ${shortList(nets)}`;
  }
}

export function repairSection({ testMode, edits, area, unit, overhead }: RepairDetails): ReportSection {
  const cost = `${formatArea(area, unit)}, ${(100 * overhead).toFixed(2)}% of the design`;
  const heading: SummaryRow = ['Repairs', `${counted(edits.length, 'edit')} under ${testMode}=1: ${cost}`];
  const rows = edits.slice(0, EDITS_SHOWN).map((edit): SummaryRow => ['', describe(edit)]);
  if (edits.length > EDITS_SHOWN) rows.push(['', `and ${edits.length - EDITS_SHOWN} more in the report`]);
  const table = tableBlock(edits, [
    { title: 'In test mode', kind: 'text', cell: describe },
    { title: 'Added cells', kind: 'name', cell: ({ cells }) => shortList(cells) },
    { title: 'Area', kind: 'number', cell: (edit) => edit.area.toFixed(1) },
  ]);
  return {
    title: 'Repairs',
    summary: [heading, ...rows],
    blocks: [{ kind: 'facts', rows: [heading] }, table],
    leads: true,
  };
}
