import type { Rtl, RtlInput, RtlModule, RtlRegister } from '@core/rtl';
import { isCombinational } from '@core/rtl/internal';

export function inputOf({ inputs }: RtlModule, role: RtlInput['role']): RtlInput | undefined {
  return inputs.find((input) => input.role === role);
}

/** The clock edge that the analysis counts in: that of the first state register, or else of the most flip-flops. */
export class Domain {
  readonly clock: number | undefined;
  readonly edge: RtlRegister['edge'];
  readonly state: readonly RtlRegister[];
  readonly #own: ReadonlySet<RtlModule>;

  constructor({ modules, design }: Rtl) {
    const ports = new Set(design.ports.flatMap(({ direction, nets }) => (direction === 'input' ? nets : [])));
    const clockOf = (register: RtlModule): number => inputOf(register, 'clock')?.nets[0] ?? -1;
    const groups = new Map<string, RtlRegister[]>();
    for (const module of modules) {
      // A clock that logic makes may skip a cycle, or pulse within one.
      if (module.kind !== 'register' || !ports.has(clockOf(module))) continue;
      const key = `${clockOf(module)} ${module.edge}`;
      if (!groups.get(key)?.push(module)) groups.set(key, [module]);
    }
    const weight = (group: readonly RtlRegister[]): number =>
      group.reduce(
        (sum, { isState, instances }) => sum + (isState ? design.instances.length : 0) + instances.length,
        0,
      );
    const registers = [...groups.values()].sort((a, b) => weight(b) - weight(a)).at(0) ?? [];
    this.clock = registers.length > 0 ? clockOf(registers[0]) : undefined;
    this.edge = registers.at(0)?.edge ?? 'rising';
    this.state = registers.filter(({ isState }) => isState);
    this.#own = new Set(registers);
  }

  /** A register that steps with the controller. */
  has(module: RtlModule): module is RtlRegister {
    return this.#own.has(module);
  }

  /** What may change or sample at any time within a cycle. */
  isForeign(module: RtlModule): boolean {
    return !isCombinational(module) && module.kind !== 'input' && module.kind !== 'output' && !this.#own.has(module);
  }
}
