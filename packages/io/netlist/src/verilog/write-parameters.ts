// Cells of one name that differ in their parameters share one module, which tells them apart by those.
import type { Cell, CellParameter } from '@core/design';
import { verilogName } from './names.js';

/** The default of every parameter, which stands for whatever default the real model has. */
const UNSET = '"<default>"';

/** What comes between the type of an instance and its name. */
export function settingsText({ parameters }: Cell): string {
  const values = parameters?.map(({ name, value }) => (name === undefined ? value : `.${verilogName(name)}(${value})`));
  return values ? `#(${values.join(', ')}) ` : '';
}

const nameOf = ({ name }: CellParameter, position: number): string => verilogName(name ?? `parameter$${position + 1}`);
const valuesOf = ({ parameters = [] }: Cell): Map<string, string> =>
  new Map(parameters.map((parameter, position) => [nameOf(parameter, position), parameter.value]));

/** Every parameter that one of the cells has. Those by position are first. */
function namesOf(cells: readonly Cell[]): string[] {
  const byPosition = cells.filter(({ parameters }) => parameters?.some(({ name }) => name === undefined));
  return [...new Set([...byPosition, ...cells].flatMap((cell) => [...valuesOf(cell).keys()]))];
}

/** What comes between the name of the cells' module and its ports. */
export function parametersText(cells: readonly Cell[]): string {
  const declarations = namesOf(cells).map((name) => `parameter ${name} = ${UNSET}`);
  return declarations.length > 0 ? `#(${declarations.join(', ')}) ` : '';
}

const isReal = (value: string): boolean => !/["']/.test(value) && /\d[.e]/i.test(value);

/** The distinct results of `part` for some cells, each with the condition on the parameters under which it holds. */
export function alternatives(
  cells: readonly Cell[],
  part: (cell: Cell) => string,
): [part: string, condition: string][] {
  const values = cells.map(valuesOf);
  const deciding = namesOf(cells).filter((name) => values.some((own) => own.get(name) !== values[0].get(name)));
  // `===` cannot compare a real number.
  const reals = new Set(deciding.filter((name) => values.some((own) => isReal(own.get(name) ?? ''))));
  const conditions = new Map<string, Set<string>>();
  cells.forEach((cell, index) => {
    const tests = deciding.flatMap((name) =>
      reals.has(name) ? [] : `${name} === (${values[index].get(name) ?? UNSET})`,
    );
    const text = part(cell);
    conditions.set(text, (conditions.get(text) ?? new Set<string>()).add(tests.join(' && ') || "1'b1"));
  });
  return Array.from(conditions, ([text, tests]) => [text, [...tests].join(' || ')]);
}
