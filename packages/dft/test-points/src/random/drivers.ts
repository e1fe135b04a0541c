// Which flip-flop or input fires a control point under full scan. Xiang and Fujiwara, 2002, sections IV and V.B.
import type { Testability, TestPoint } from '@analysis/testability';
import { Connector } from '../connect.js';
import type { PlacedPoint } from '../model.js';
import { convergingWith } from './cones.js';
import type { Subject } from './subject.js';

export class Drivers {
  readonly #subject: Subject;
  readonly #connector: Connector;

  constructor(subject: Subject, testability: Testability) {
    this.#subject = subject;
    this.#connector = new Connector(testability, subject.drivers);
  }

  /**
   * The connector looks only at the gates near a point and at the easiest ways to set them, but random patterns take any
   * way. So of its ranking, the first driver is taken that meets the point nowhere, and whose other points do not either.
   */
  connect(point: TestPoint, placed: readonly PlacedPoint[]): number | undefined {
    const meets = convergingWith(this.#subject.netlist, point.net);
    const taken = new Set(placed.filter(({ net }) => meets[net] === 1).map(({ driver }) => driver));
    const ranked = this.#connector.rank(point).filter((driver) => this.#subject.mayFire(driver, point.net));
    const free = ranked.filter((driver) => !taken.has(driver));
    const driver = free.find((each) => meets[each] === 0) ?? free.at(0) ?? ranked.at(0);
    if (driver !== undefined) this.#connector.connect(point, driver);
    return driver;
  }
}
