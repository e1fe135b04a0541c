import { GateType, type NetlistBuilder } from '@core/netlist';
import { lowerCover } from './cover.js';

function allOnes(inputCount: number): bigint {
  return (1n << BigInt(2 ** inputCount)) - 1n;
}

/**
 * An irredundant sum of prime cubes that covers `lower` and stays within `upper`, and its own table. This is the
 * recursion of Minato and Morreale; it goes as deep as there are inputs.
 */
function irredundantCover(lower: bigint, upper: bigint, inputCount: number): { cubes: string[]; table: bigint } {
  if (lower === 0n) return { cubes: [], table: 0n };
  if (upper === allOnes(inputCount)) return { cubes: ['-'.repeat(inputCount)], table: upper };
  const rest = inputCount - 1;
  const [half, mask] = [BigInt(2 ** rest), allOnes(rest)];
  const [lower0, lower1, upper0, upper1] = [lower & mask, lower >> half, upper & mask, upper >> half];
  const zero = irredundantCover(lower0 & ~upper1, upper0, rest);
  const one = irredundantCover(lower1 & ~upper0, upper1, rest);
  const either = irredundantCover((lower0 & ~zero.table) | (lower1 & ~one.table), upper0 & upper1, rest);
  return {
    cubes: [zero, one, either].flatMap(({ cubes }, part) => cubes.map((cube) => cube + '01-'[part])),
    table: zero.table | either.table | ((one.table | either.table) << half),
  };
}

function parityTable(inputCount: number): bigint {
  let table = 0n;
  for (let input = 0; input < inputCount; input++) table |= (table ^ allOnes(input)) << BigInt(2 ** input);
  return table;
}

function literalCount(cubes: readonly string[]): number {
  return cubes.join('').replaceAll('-', '').length;
}

/** Drives `output` with gates for a truth table. Bit m is the value for minterm m, whose lowest bit is `inputs[0]`. */
export function lowerTable(builder: NetlistBuilder, output: number, inputs: readonly number[], table: bigint): void {
  const complement = table ^ allOnes(inputs.length);
  const parity = parityTable(inputs.length);
  if (inputs.length > 1 && (table === parity || complement === parity)) {
    // ABC, where these tables come from, reads parity gates of two inputs only.
    const name = `${builder.nameOf(output)}$xor`;
    const rest = inputs.slice(1).reduce((sum, input) => builder.gate(name, GateType.Xor, [sum, input]));
    builder.drive(output, table === parity ? GateType.Xor : GateType.Xnor, [inputs[0], rest]);
    return;
  }
  const ones = irredundantCover(table, table, inputs.length).cubes;
  const zeros = irredundantCover(complement, complement, inputs.length).cubes;
  const inverted = literalCount(zeros) < literalCount(ones);
  lowerCover(builder, output, inputs, { cubes: inverted ? zeros : ones, inverted });
}
