import { InputError, type DiagnosticCode } from '@core/diagnostics';
import { designName, plainText } from '@core/diagnostics/internal';
import { GateType, NetlistBuilder, unescapeName } from '@core/netlist';
import { outputWarnings } from '../plain.js';
import type { ReadNetlist } from '../source.js';
import { parseAiger, type AigerFile, type Entry } from './parse.js';

/** The entry that defines each variable. Throws unless every variable in use has exactly one. */
function definitions({ inputs, latches, ands, outputs }: AigerFile, file: string): Map<number, Entry> {
  const error = ({ line }: Entry, code: DiagnosticCode, message: string, remedy: string): InputError =>
    new InputError({ code, message, remedy, location: { file, line } });
  const defined = new Map<number, Entry>();
  for (const entry of [...inputs, ...latches, ...ands]) {
    const [literal] = entry.literals;
    if (literal < 2 || literal & 1)
      throw error(entry, 'syntax', `literal ${literal} cannot be defined`, 'Use an even number from 2 up.');
    const earlier = defined.get(literal >> 1);
    if (earlier) {
      const message = `literal ${literal} is defined twice: here and on line ${earlier.line}`;
      throw error(entry, 'multiple-drivers', message, 'Renumber or remove one of the two.');
    }
    defined.set(literal >> 1, entry);
  }
  for (const entry of latches) {
    const [state, , initial = 0] = entry.literals;
    if (initial > 1 && initial !== state)
      throw error(entry, 'syntax', `a latch cannot start at ${initial}`, `Use 0, 1, or ${state} for unknown.`);
  }
  for (const entry of [...latches, ...outputs, ...ands]) {
    const missing = entry.literals.find((literal) => literal > 1 && !defined.has(literal >> 1));
    if (missing !== undefined)
      throw error(entry, 'syntax', `literal ${missing} is never defined`, 'Make it an input, a latch or an AND gate.');
  }
  return defined;
}

/** Creates the nets of the inputs, latches and outputs. Those that the file names go first, and so keep their names. */
function namePorts({ inputs, latches, outputs, symbols }: AigerFile, builder: NetlistBuilder): number[] {
  const ports = [
    ...inputs.map(({ literals }, index) => ({ literals, symbol: `i${index}`, suffix: '' })),
    ...latches.map(({ literals }, index) => ({ literals, symbol: `l${index}`, suffix: '' })),
    ...outputs,
  ];
  const nets = ports.map(() => -1);
  const sources = new Map<string, number>();
  for (const named of [true, false]) {
    ports.forEach(({ literals, symbol, suffix }, index) => {
      if (symbols.has(symbol) !== named) return;
      const name = unescapeName(symbols.get(symbol) ?? symbol) + suffix;
      // An output with the name and the value of an input or a latch is that very net.
      const key = `${literals[0]} ${name}`;
      nets[index] = sources.get(key) ?? builder.freshNet(name);
      if (index < inputs.length + latches.length) sources.set(key, nets[index]);
      else sources.delete(key);
    });
  }
  return nets;
}

/**
 * Reads AIGER: the text of the ASCII form, or the bytes of either. The literals of bad states, constraints, justice and
 * fairness become outputs, after the plain ones. The design is named after `file`. Throws a located `InputError`.
 */
export function readAiger(content: string | Uint8Array, file: string): ReadNetlist {
  const aiger = parseAiger(typeof content === 'string' ? new TextEncoder().encode(plainText(content)) : content, file);
  const { inputs, latches, outputs, ands } = aiger;
  const defined = definitions(aiger, file);
  const builder = new NetlistBuilder();
  const ports = namePorts(aiger, builder);
  const sources = [...inputs, ...latches];
  const netOf = new Map(sources.map(({ literals }, index) => [literals[0], ports[index]]));
  outputs.forEach(({ literals: [literal] }, index) => {
    const [net, existing] = [ports[sources.length + index], netOf.get(literal)];
    builder.output(net);
    if (existing === undefined) netOf.set(literal, net);
    else if (existing !== net) builder.drive(net, GateType.Buffer, [existing]);
  });
  const net = (literal: number): number => {
    const isInverter = literal > 1 && literal & 1;
    const id =
      netOf.get(literal) ?? builder.freshNet(isInverter ? `${builder.nameOf(net(literal - 1))}$not` : `n${literal}`);
    netOf.set(literal, id);
    return id;
  };

  for (const { literals } of inputs) builder.drive(net(literals[0]), GateType.Input);
  for (const { literals } of latches) builder.drive(net(literals[0]), GateType.FlipFlop, [net(literals[1])]);
  for (const { literals } of ands) {
    const [gate, a, b] = literals;
    if (a & b & 1 && a > 1 && b > 1) builder.drive(net(gate), GateType.Nor, [net(a - 1), net(b - 1)]);
    else builder.drive(net(gate), GateType.And, [net(a), net(b)]);
  }
  for (const [literal, id] of netOf) {
    if (literal < 2) builder.drive(id, literal ? GateType.One : GateType.Zero);
    else if (literal & 1) builder.drive(id, GateType.Not, [net(literal - 1)]);
  }

  const { netlist } = builder.build(designName(file), (looped) => {
    const [literal = 0] = [...netOf].find(([, id]) => id === looped) ?? [];
    return { file, line: defined.get(literal >> 1)?.line };
  });
  const initialValues = new Map<string, 0 | 1>();
  for (const { literals } of latches) {
    const [state, , initial = 0] = literals;
    if (initial === 0 || initial === 1) initialValues.set(builder.nameOf(net(state)), initial);
  }
  return { netlist, initialValues, warnings: outputWarnings(netlist, file, 'Add an output or a property.') };
}
