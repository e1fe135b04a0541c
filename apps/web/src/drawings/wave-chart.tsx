import type { VNode } from 'preact';
import type { WaveWindow } from '../inspect/waves.js';
import { shorten } from '../ui/words.js';

interface Props {
  readonly waves: WaveWindow;
  readonly width: number;
  readonly height: number;
  /** One long test, whose columns are numbered by cycle. */
  readonly isSequence: boolean;
  readonly focus?: { readonly test: number; readonly cycle: number };
}

export const WAVE_SIZES = { row: 26, cycle: 40, heading: 36, names: 230 };

const COLUMNS = { inputs: 'in', load: 'load', outputs: 'out', capture: 'unload' };
const [HIGH, LOW, SLOPE] = [6, 20, 2];

const left = (cycle: number): number => WAVE_SIZES.names + cycle * WAVE_SIZES.cycle;

function Trace({ values }: { readonly values: string }): VNode {
  const path = (wanted: RegExp, piece: (start: number, end: number, cycle: number) => string): string =>
    Array.from(values.matchAll(wanted), ({ index }) => piece(left(index), left(index + 1), index)).join('');
  const box = (start: number, end: number): string => `M${start} ${HIGH}H${end}V${LOW}H${start}Z`;
  const level = (start: number, end: number, cycle: number): string =>
    `${/[01]/.test(values.charAt(cycle - 1)) ? `L${start + SLOPE}` : `M${start}`} ${values[cycle] === '1' ? HIGH : LOW}H${end}`;
  return (
    <>
      <path class="high" d={path(/1/g, box)} />
      <path class="unknown" d={path(/X/g, box)} />
      <path class="kept" d={path(/-/g, (start, end) => `M${start} ${(HIGH + LOW) / 2}H${end}`)} />
      <path class="level" d={path(/[01]/g, level)} />
    </>
  );
}

export function WaveChart({ waves: { signals, cycles }, width, height, isSequence, focus }: Props): VNode {
  const { row, cycle: pitch, heading, names } = WAVE_SIZES;
  return (
    <svg class="drawing" width={width} height={height}>
      <text x={names - 10} y={16} text-anchor="end" class="soft">
        {isSequence ? 'Cycle' : 'Test'}
      </text>
      {cycles.map(({ test, cycle, fast }, index) => (
        <g transform={`translate(${left(index)} 0)`}>
          {test === focus?.test && cycle === focus.cycle && <rect class="focus" width={pitch} height={height} />}
          <path class={cycle === 0 ? 'rule strong' : 'rule'} d={`M0 ${cycle === 0 ? 4 : heading - 8}V${height}`} />
          <text x={pitch / 2} y={16} text-anchor="middle" class="soft">
            {isSequence ? cycle + 1 : cycle === 0 && test}
          </text>
          {fast && <path class="fast" d={`M${pitch / 2} 23l4 7h-8z`} />}
        </g>
      ))}
      {signals.map(({ name, column, values }, index) => (
        <g
          class={column === 'inputs' || column === 'load' ? 'slow' : 'detected'}
          transform={`translate(0 ${heading + index * row})`}
        >
          <title>{`${name}: ${values}`}</title>
          <text x={10} y={17}>
            {shorten(name, 22)}
          </text>
          <text x={names - 10} y={17} text-anchor="end" class="soft">
            {COLUMNS[column]}
          </text>
          <Trace values={values} />
        </g>
      ))}
      {signals.length === 0 && (
        <text x={10} y={heading + 17} class="soft">
          No signal matches.
        </text>
      )}
    </svg>
  );
}
