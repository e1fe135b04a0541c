import { InputError, quote } from '@core/diagnostics';

const SELECTION = /^ *with .* select (\S+) <=\n(?:.* when "[01]+",\n)* *(.*) when others;$/gm;
const CASE_WITHOUT_DEFAULT = /^((?: *\d+'b[01]+: (\S+) <= .*\n)+)( *endcase)/gm;
const SIGNED_DIVISION = /= ([\w']+) ([/%]) ([\w']+); \/\/ s(div|rem|mod)$/gm;

function signedDivision(_: string, ...[left, operator, right, kind]: string[]): string {
  const divisor = `$signed(${right})`;
  const result = `$signed(${left}) ${operator} ${divisor}`;
  if (kind !== 'mod') return `= ${result};`;
  // VHDL's mod takes the sign of the divisor. A plain 0 would widen the divider to 32 bits.
  return `= ${result} != 1'sb0 && (${result} < 1'sb0) != (${divisor} < 1'sb0) ? ${result} + ${divisor} : ${result};`;
}

function verilogValue(vhdl: string | undefined): string | undefined {
  if (vhdl === undefined || /^\w+$/.test(vhdl)) return vhdl;
  const bits = /^["']([01XZ]+)["']$/.exec(vhdl)?.[1];
  if (bits) return `${bits.length}'b${bits}`;
  const filled = /^\((\d+) downto 0 => '([01XZ])'\)$/.exec(vhdl);
  return filled ? `{${Number(filled[1]) + 1}{1'b${filled[2]}}}` : undefined;
}

/**
 * GHDL 2 writes Verilog that differs from its own netlist: a `case` loses its `when others`, a wide constant is a string,
 * `abs` stays VHDL, and signed shifts and divisions are unsigned.
 * `asVhdl` gives the same netlist in VHDL, which has the lost values.
 */
export async function repairVerilog(verilog: string, asVhdl: () => Promise<string>, file: string): Promise<string> {
  const vhdl = verilog.search(CASE_WITHOUT_DEFAULT) < 0 ? '' : await asVhdl();
  const defaults = new Map(Array.from(vhdl.matchAll(SELECTION), ([, target, value]) => [target, value]));
  return verilog
    .replace(/"([01XZ]+)"/g, (_, bits: string) => `${bits.length}'b${bits}`)
    .replace(/(= \$signed\([^()]+\)) >> /g, '$1 >>> ')
    .replace(/(\w+) <= std_logic_vector\(abs (\$signed\(\w+\))\);/g, 'assign $1 = $2 < 0 ? -$2 : $2;')
    .replace(SIGNED_DIVISION, signedDivision)
    .replace(CASE_WITHOUT_DEFAULT, (_, choices: string, target: string, end: string) => {
      const value = verilogValue(defaults.get(target));
      if (value !== undefined) return `${choices}      default: ${target} <= ${value};\n${end}`;
      const message = `GHDL left out the "when others" value of ${quote(target)}`;
      throw new InputError({ code: 'synthesis', message, remedy: 'Use a later GHDL.', location: { file } });
    });
}
