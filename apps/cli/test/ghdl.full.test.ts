import { createLibrary, writeVerilog } from '@io/netlist';
import { runYosys, synthesizeRtl } from '@io/yosys';
import { describe, expect, it, vi } from 'vitest';
import { translateVhdl as translateWith } from '../src/ghdl.js';
import { programRunner } from '../src/programs.js';

const translateVhdl = (...given) => translateWith(programRunner(new AbortController().signal), ...given);

const VHDL = `library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity pick is
  port (clk, rst : in std_logic; a, b : in signed(3 downto 0); sel : in unsigned(1 downto 0);
        y, q, shifted, ratio, modulo, size : out signed(3 downto 0); less, flag : out std_logic; wide : out unsigned(35 downto 0));
end entity;
architecture rtl of pick is
  signal chosen, held : signed(3 downto 0);
begin
  with sel select chosen <= a when "00", b when "01", a xor b when others;
  with sel select flag <= a(0) when "00", '0' when "10", '1' when others;
  process (clk, rst) begin
    if rst = '1' then held <= "0101"; elsif rising_edge(clk) then held <= chosen; end if;
  end process;
  y <= chosen;
  q <= held + 1;
  shifted <= shift_right(a, to_integer(sel));
  ratio <= a / to_signed(3, 4);
  modulo <= a mod to_signed(3, 4);
  size <= abs a;
  less <= '1' when a < b else '0';
  wide <= x"800000005" when sel(0) = '1' else x"100000002";
end architecture;`;

const REFERENCE = `module reference(input clk, rst, input signed [3:0] a, b, input [1:0] sel,
    output [3:0] y, q, shifted, ratio, modulo, size, output less, flag, output [35:0] wide);
  reg [3:0] held;
  always @(posedge clk, posedge rst) if (rst) held <= 5; else held <= y;
  assign y = sel[1] ? a ^ b : sel[0] ? b : a, flag = sel == 0 ? a[0] : sel[0];
  assign ratio = a / 3, modulo = (a + 9) % 3, size = a[3] ? -a : a;
  assign q = held + 1, shifted = a >>> sel, less = a < b, wide = sel[0] ? 36'h800000005 : 36'h100000002;
endmodule`;

describe('VHDL', () => {
  it('keeps the behaviour and the names of registers', { timeout: 60_000 }, async () => {
    const verilog = await translateVhdl([{ file: '--my design.vhd', text: VHDL }]);
    const { design } = await synthesizeRtl([verilog], { library: createLibrary([]), fromGhdl: true });
    const registers = design.instances.filter(({ cell }) => cell.storage).map(({ name }) => name);
    expect(registers.sort()).toEqual(['held[0]', 'held[1]', 'held[2]', 'held[3]']);
    const script = `read_verilog a.v; proc; async2sync; miter -equiv -flatten -make_assert reference pick both
      sat -prove-asserts -seq 3 -set-at 1 in_rst 1 both`;
    expect((await runYosys(script, { 'a.v': `${REFERENCE}\n${writeVerilog(design)}` })).log).toContain('SUCCESS');
  });

  it("locates an error in the user's file", async () => {
    const files = [{ file: 'pick.vhd', text: VHDL.replace('y <= chosen', 'y <= missing') }];
    await expect(translateVhdl(files)).rejects.toThrow(/^pick.vhd:16:8: error\[synthesis\].*missing/);
  });

  it('says when GHDL is absent', async ({ onTestFinished }) => {
    vi.stubEnv('PATH', import.meta.dirname);
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(translateVhdl([{ file: 'pick.vhd', text: VHDL }])).rejects.toThrow('VHDL needs GHDL');
  });
});
