// A run of the first release has no protocol.json. Its report has the options that made it, and the rest is traced again.
import { prepare, type DesignSource, type TestModel } from '@dft/model';
import type { Report } from '@flow/report';
import type { SourceFile } from '@io/netlist';
import { readPatterns, type RunProtocol } from '@io/patterns';
import { parsePins } from './parse-pins.js';
import { protocolOf } from './protocol.js';

function optionsOf(report?: SourceFile): Report['options'] {
  return (report && (JSON.parse(report.text) as Partial<Report>).options) ?? {};
}

/** The model of the run's `design.v`, and the protocol that the run would have today. */
export function inferProtocol(
  source: DesignSource,
  patterns: SourceFile,
  report?: SourceFile,
): { model: TestModel; protocol: RunProtocol } {
  const options = optionsOf(report);
  const words = (name: string): string[] => (name in options ? [options[name]].flat().map(String) : []);
  const period = (name: string): number | undefined =>
    words(name)
      .map(Number)
      .find((value) => value > 0);
  const model = prepare(source, {
    constraints: parsePins(source.design, 'constrain', words('constrain')),
    clocks: words('clock'),
    scanEnable: words('scan-enable').at(0),
  });
  const tests = readPatterns(patterns.text, patterns.file, model.circuit);
  const protocol = protocolOf({ model, tests }, { slow: period('slow-period'), fast: period('fast-period') });
  const [clock, ...others] = model.clocks;
  if (others.length > 0 || clock !== source.design.ports.at(0)?.name || tests.inputs.includes(clock))
    return { model, protocol };
  return { model, protocol: { ...protocol, clocks: [], implicitClock: clock } };
}
