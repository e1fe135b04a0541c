import type { Cell, CellParameter } from '@core/design';
import type { LeftOutModel } from '@core/design/internal';

/** What a Verilog library knows beyond its list of cells. */
export interface VerilogModels {
  /** Whether the values of its parameters decide what a module is. */
  isOpen(name: string): boolean;
  /** The module of a name with these values, or why that is no cell. */
  resolve(name: string, parameters: readonly CellParameter[]): Cell | LeftOutModel | undefined;
}

const verilogModels = new WeakMap<readonly Cell[], VerilogModels>();

/** Ties models to a list of cells, for `createLibrary`. */
export function withModels(cells: Cell[], models: VerilogModels): Cell[] {
  verilogModels.set(cells, models);
  return cells;
}

export function modelsOf(cells: readonly Cell[]): VerilogModels | undefined {
  return verilogModels.get(cells);
}
