import { Random } from '@core/execution';
import type { Check, Findings } from './check.js';
import { CORNERS, randomDelays } from './delays.js';
import { bitsOf } from './flat-design.js';
import { drivenByChip, instrument, type PlacedFault } from './instrument.js';
import { controlModule, storageModules, TIMESCALE } from './models.js';
import { repeatTestbench } from './repeat-testbench.js';
import { describeFault, FAULT_KINDS, type Run, type Verdict } from './run-files.js';

const [THROUGH_PORT, THROUGH_CODEC, BY_SELF_TEST] = [4, 25, 20];

/** A slow edge comes `delay` picoseconds late. */
const faultLogic = (delay: number): string => `wire slow_rise, slow_fall;
  assign #(${delay}, 0, 0) slow_rise = line;
  assign #(0, ${delay}, 0) slow_fall = line;
  assign value = kind < 2 ? kind[0] : kind == 2 ? slow_rise : slow_fall;`;

/** Prints when the tester holds a pin against the good chip for longer than any delay explains. */
function contentionMonitors({ design }: Run): string[] {
  return bitsOf(design, 'inout').map((port, at) => {
    const fights = `judge.site < 0 && !judge.powering && (dut.${drivenByChip(port)} ^ 1'b0) !== 1'bx && dut.${port} === 1'bx`;
    return `wire judge_fight${at}; assign #(3, 0) judge_fight${at} = ${fights}; always @(posedge judge_fight${at}) if (judge_fight${at}) $display("contention ${port}");`;
  });
}

/** Every trial goes through the long tests of a JTAG port, a codec or a self-test, so only a few claims of each kind are tried. */
function sampleClaims(claims: readonly Verdict[], random: Random, count: number): Verdict[] {
  const kindOf = ({ pin, status }: Verdict): string => `${/jtag_|codec_|bist_/.exec(pin)?.[0] ?? ''} ${status}`;
  const shuffled = random.shuffle([...claims]);
  return [...new Set(claims.map(kindOf))].flatMap((kind) =>
    shuffled.filter((claim) => kindOf(claim) === kind).slice(0, count),
  );
}

function readTrials(lines: readonly string[]): Map<number, { fails: boolean; mismatch: string }> {
  const trials = new Map<number, { fails: boolean; mismatch: string }>();
  let printed: string[] = [];
  for (const line of lines) {
    const [word, number, mismatches] = line.split(' ');
    if (word === 'trial') {
      trials.set(Number(number), { fails: mismatches !== '0', mismatch: printed.at(0) ?? '' });
      printed = [];
    } else if (word !== 'contention') printed.push(line);
  }
  return trials;
}

/**
 * The good chip passes in every corner, and each claimed detection fails the testbench. The faults take turns in the
 * corners, since a detection has to hold in any of them.
 */
export function detectionCheck(run: Run, seed: number): Check {
  const all = run.verdicts.filter(({ status }) => status === 'detected' || status === 'implied');
  const { jtag, codec, selfTest } = run.protocol;
  const count = jtag ? THROUGH_PORT : codec ? THROUGH_CODEC : selfTest && BY_SELF_TEST;
  const claims = count === undefined ? all : sampleClaims(all, new Random(seed), count);
  const { text, faults } = instrument(run.design, claims, randomDelays(new Random(seed), run.clocks));
  const lateness = 2 * (run.protocol.timing.fast?.period ?? 0);
  const cornerOf = (index: number): number => (seed + index + (index >> 2)) % CORNERS.length;
  const trial = ({ site, verdict }: PlacedFault, index: number): string =>
    `    judge_trial(${index}, ${site}, ${FAULT_KINDS.indexOf(verdict.fault)}, ${cornerOf(index)});`;
  const testbench = repeatTestbench(run, 10 + lateness, [
    ...contentionMonitors(run),
    'integer judge_failures = 0;',
    'initial begin',
    ...CORNERS.map(
      (_, corner) =>
        `  #1 judge_trial(${-1 - corner}, -1, 0, ${corner}); judge_failures = judge_failures + mismatches;`,
    ),
    '  if (judge_failures == 0) begin',
    ...faults.map(trial),
    '  end',
    '  $finish;',
    'end',
  ]);
  const models = [TIMESCALE, controlModule(faultLogic(1000 * lateness), true), storageModules(false), text];

  function read(lines: readonly string[]): Findings {
    const trials = readTrials(lines);
    const fought = new Set(lines.filter((line) => line.startsWith('contention ')).map((line) => line.split(' ')[1]));
    const complaints = Array.from(fought, (port) => `the tester drives ${port} against the good chip`);
    const failing = CORNERS.flatMap((corner, at) => {
      const { fails, mismatch } = trials.get(-1 - at) ?? { fails: true, mismatch: 'the testbench does not end' };
      return fails ? [{ corner, mismatch }] : [];
    });
    if (failing.length > 0) {
      complaints.push(`good chip fails with ${failing.map(({ corner }) => corner).join('; ')}: ${failing[0].mismatch}`);
      return { complaints, counts: { skipped: claims.length } };
    }
    for (const [index, { verdict }] of faults.entries()) {
      if (trials.get(index)?.fails) continue;
      const claim = `${verdict.status}${verdict.test && ` by test ${verdict.test}`}${verdict.reason && ` (${verdict.reason})`}`;
      complaints.push(`escapes with ${CORNERS[cornerOf(index)]}: ${describeFault(verdict)}, ${claim}`);
    }
    return { complaints, counts: { injected: faults.length, skipped: claims.length - faults.length } };
  }

  return { name: 'detections', files: { 'detections.v': [testbench, ...models, ''].join('\n') }, read };
}
