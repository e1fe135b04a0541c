import { GateType, type NetlistBuilder } from '@core/netlist';

/** A sum of products. Each cube has a `0`, `1` or `-` for each input. */
export interface Cover {
  readonly cubes: readonly string[];
  /** The cubes are where the function is 0. */
  readonly inverted: boolean;
}

interface Literal {
  readonly net: number;
  readonly positive: boolean;
}

/** Drives `output` with gates for a cover: a single gate where one will do, else two levels and shared inverters. */
export function lowerCover(builder: NetlistBuilder, output: number, inputs: readonly number[], cover: Cover): void {
  const name = builder.nameOf(output);
  const inverters = new Map<number, number>();
  const netOf = ({ net, positive }: Literal): number => {
    if (positive) return net;
    const inverter = inverters.get(net) ?? builder.gate(`${name}$not`, GateType.Not, [net]);
    inverters.set(net, inverter);
    return inverter;
  };
  const driveProduct = (net: number, literals: readonly Literal[], inverted: boolean): number => {
    const nets = literals.map((literal) => literal.net);
    if (literals.length === 0) return builder.drive(net, inverted ? GateType.Zero : GateType.One);
    if (literals.length === 1)
      return builder.drive(net, literals[0].positive === inverted ? GateType.Not : GateType.Buffer, nets);
    if (!literals.some(({ positive }) => positive))
      return builder.drive(net, inverted ? GateType.Or : GateType.Nor, nets);
    return builder.drive(net, inverted ? GateType.Nand : GateType.And, literals.map(netOf));
  };

  const products = cover.cubes.map((cube) =>
    inputs.flatMap((net, index) => (cube[index] === '-' ? [] : [{ net, positive: cube[index] === '1' }])),
  );
  if (products.length === 1 || products.some((literals) => literals.length === 0)) {
    driveProduct(output, products.length === 1 ? products[0] : [], cover.inverted);
    return;
  }
  // A sum is the inverse of the product of its inverted terms.
  const invertedTerms = products.map((literals) =>
    literals.length === 1
      ? { net: literals[0].net, positive: !literals[0].positive }
      : { net: driveProduct(builder.freshNet(`${name}$and`), literals, false), positive: false },
  );
  driveProduct(output, invertedTerms, !cover.inverted);
}
