// Which flip-flop or input fires a control point under full scan. Xiang and Fujiwara, 2002, sections IV and V.B.
import type { Testability, TestPoint } from '@analysis/testability';
import { Connector } from '../connect.js';
import type { PlacedPoint } from '../model.js';
import { convergingWith } from './cones.js';

export class Drivers {
  readonly #testability: Testability;
  readonly #connector: Connector;

  constructor(testability: Testability, drivers: readonly number[]) {
    this.#testability = testability;
    this.#connector = new Connector(testability, drivers);
  }

  /**
   * The connector looks only at the gates near a point and at the easiest ways to set them, but random patterns take any
   * way. So of its ranking, the first driver is taken that meets the point nowhere, and whose other points do not either.
   */
  connect(point: TestPoint, placed: readonly PlacedPoint[]): number | undefined {
    const meets = convergingWith(this.#testability.netlist, point.net);
    const taken = new Set(placed.filter(({ net }) => meets[net] === 1).map(({ driver }) => driver));
    const ranked = this.#connector.rank(point);
    const free = ranked.filter((driver) => !taken.has(driver));
    const driver = free.find((each) => meets[each] === 0) ?? free.at(0) ?? ranked.at(0);
    if (driver !== undefined) this.#connector.connect(point, driver);
    return driver;
  }
}
