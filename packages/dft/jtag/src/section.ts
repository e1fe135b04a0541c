import type { JtagPort } from '@core/patterns';
import { counted, tableBlock, type ReportSection, type SummaryRow } from '@core/sections';

/** What `report.json` says of a port. `protocol.json` has all of it. */
export interface JtagDetails extends Pick<JtagPort, 'pins' | 'opcodes'> {
  /** As `0x` and eight digits. */
  readonly idcode: string;
  readonly boundaryLength: number;
}

export function describePort({ pins, opcodes, idcode, boundary }: JtagPort): {
  details: JtagDetails;
  section: ReportSection;
} {
  const details = {
    pins,
    opcodes,
    idcode: `0x${idcode.toString(16).padStart(8, '0')}`,
    boundaryLength: boundary.length,
  };
  const summary: SummaryRow[] = [
    [
      'JTAG',
      `${Object.values(pins).join(', ')}; IDCODE ${details.idcode}, ${counted(boundary.length, 'boundary cell')}`,
    ],
  ];
  const instructions = tableBlock(
    Object.entries(opcodes),
    [
      { title: 'Instruction', kind: 'name', cell: ([name]) => (name === 'SAMPLE' ? 'SAMPLE, PRELOAD' : name) },
      { title: 'Opcode', kind: 'name', cell: ([, opcode]) => opcode },
    ],
    'Instructions',
  );
  const cells = tableBlock(
    [...boundary.entries()],
    [
      { title: 'Cell', kind: 'number', cell: ([number]) => number },
      { title: 'Pin', kind: 'name', cell: ([, { pin }]) => pin },
      { title: 'Function', kind: 'text', cell: ([, cell]) => cell.function },
    ],
    'Boundary register, from TDO on',
  );
  return {
    details,
    section: {
      title: 'JTAG port',
      summary,
      leads: true,
      blocks: [{ kind: 'facts', rows: summary }, instructions, cells],
    },
  };
}
