import { controllingValue, isParity, isSource, lineNet, linePin, type Line, type Netlist } from '@core/netlist';

/** One word of the lanes in which a net has a value. */
export type LaneValues = (net: number, value: number) => number;

/**
 * What 32 pairs of cycles do to the paths of a circuit, with a bit for each pair. A side input must end at its
 * non-controlling value. For a robust test it must also be steady, free of hazards, if the path's own input ends at the
 * controlling value or the gate is a parity gate.
 */
export class PathLanes {
  /** At 2 × net + value: the lanes in which a source leaves that value. */
  readonly launches: Int32Array;
  /** For each branch, the lanes in which an edge passes it. */
  readonly robust: Int32Array;
  readonly nonRobust: Int32Array;

  /** `observed` gives the lanes in which a wrong value on the last branch of a path would be seen. */
  constructor(netlist: Netlist, before: LaneValues, after: LaneValues, observed: (branch: Line) => number) {
    const { size, types, fanin, faninStart, outputs } = netlist;
    const lineCount = size + fanin.length + outputs.length;
    [this.launches, this.robust, this.nonRobust] = [2 * size, lineCount, lineCount].map(
      (length) => new Int32Array(length),
    );
    const steady = new Int32Array(size);
    for (let net = 0; net < size; net++) {
      const [first, end] = [faninStart[net], faninStart[net + 1]];
      if (isSource(types[net])) {
        steady[net] = (before(net, 0) & after(net, 0)) | (before(net, 1) & after(net, 1));
        for (const from of [0, 1]) this.launches[2 * net + from] = before(net, from) & after(net, 1 - from);
        continue;
      }
      const [parity, controlling] = [isParity(types[net]), controllingValue(types[net])];
      // The lanes in which at least one input, and at least two, are in the way.
      let blocked = 0,
        blockedTwice = 0,
        moving = 0,
        movingTwice = 0,
        held = 0;
      const passes = (input: number): number =>
        after(input, 1 - controlling) | (parity ? after(input, controlling) : 0);
      for (let pin = first; pin < end; pin++) {
        blockedTwice |= blocked & ~passes(fanin[pin]);
        blocked |= ~passes(fanin[pin]);
        movingTwice |= moving & ~steady[fanin[pin]];
        moving |= ~steady[fanin[pin]];
        if (!parity) held |= steady[fanin[pin]] & after(fanin[pin], controlling);
      }
      steady[net] = ~moving | held;
      for (let pin = first; pin < end; pin++) {
        const sidesPass = ~blockedTwice & ~(blocked & passes(fanin[pin]));
        const sidesSteady = ~movingTwice & ~(moving & steady[fanin[pin]]);
        this.nonRobust[size + pin] = sidesPass;
        this.robust[size + pin] = sidesPass & (sidesSteady | (parity ? 0 : after(fanin[pin], 1 - controlling)));
      }
    }
    for (let line = size; line < lineCount; line++) {
      const pin = linePin(netlist, line);
      if (pin >= 0 && !isSource(types[netlist.pinGate[pin]])) continue;
      const net = lineNet(netlist, line);
      this.robust[line] = this.nonRobust[line] = observed(line) & (after(net, 0) | after(net, 1));
    }
  }
}
