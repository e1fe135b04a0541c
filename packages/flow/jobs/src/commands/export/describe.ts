import { counted, type SummaryRow } from '@core/sections';
import type { Report } from '@flow/report';
import type { TesterStream } from '@io/patterns';
import type { Form } from './forms.js';

const UNTIMED =
  'A microcontroller plays the fast cycles too slowly to show a delay fault. A good chip still passes, and many broken ones fail.';
const PIN_NOUNS = { input: 'input', output: 'output', inout: 'bidirectional pin' };

/** What the report and the summary say of an exported stream. */
export function describeExport(
  stream: TesterStream,
  extension: string,
  { description, isUntimed }: Form,
): Pick<Report, 'tests' | 'details' | 'sections'> {
  const { fingerprint, length: cycles } = stream;
  const { length: count } = stream.tests.tests;
  const pins = stream.pins.map(({ name, direction, isClock }) => ({ name, direction, isClock }));
  const rounded = (time: number): number => Number(time.toFixed(3));
  const waveforms = stream.waveforms.map(({ speed, suffix, strobe, rise, fall, period }) => ({
    name: speed + suffix,
    strobe: rounded(strobe),
    rise: rounded(rise),
    fall: rounded(fall),
    period: rounded(period),
  }));
  const pinCounts = Object.entries(PIN_NOUNS).flatMap(([direction, noun]) => {
    const { length } = pins.filter((pin) => pin.direction === direction);
    return length > 0 ? counted(length, noun) : [];
  });
  const summary: SummaryRow[] = [
    ['Run', `${fingerprint}: ${counted(count, 'test')}, in ${counted(cycles, 'tester cycle')}`],
    ['Pins', pinCounts.join(', ')],
    ...waveforms.map(({ name, strobe, rise, fall, period }, index): SummaryRow => [
      index === 0 ? 'Timing' : '',
      `${name}: ${period} ns, outputs compared at ${strobe}, clocks high from ${rise} to ${fall}`,
    ]),
    ['Form', description],
  ];
  return {
    tests: { count, cycles },
    details: {
      exported: { form: extension, fingerprint, pins, waveforms },
      hints: isUntimed && waveforms.length > 1 ? [UNTIMED] : undefined,
    },
    sections: [{ title: 'Export', summary }],
  };
}
