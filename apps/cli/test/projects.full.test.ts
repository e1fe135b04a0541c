// The RTL of ../shared/cases/inputs, full SystemVerilog through each front end, and the ports of VHDL.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { node24, shared, workspace } from './tauforge.js';

function cases(context) {
  const folder = workspace(context);
  cpSync(join(shared, 'cases/inputs'), folder.path('.'), { recursive: true });
  const reportOf = async (running) => {
    const { status, stdout, stderr } = await running;
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  return {
    ...folder,
    json: (words) => reportOf(folder.tauforge(`${words} --json`)),
    json24: (words) => reportOf(folder.tauforgeWith({ program: node24 }, `${words} --json`)),
    on24: (words) => folder.tauforgeWith({ program: node24 }, words),
    /** With no program but those that the test has put into `bin`. */
    withPrograms: (words) => folder.tauforgeWith({ env: { PATH: folder.path('bin') } }, words),
  };
}

/** Where it runs, no other front end is ever asked, so the tests of those need an older Node. */
const hasBundledSlang = Number(process.versions.node.split('.')[0]) >= 24;

describe('the cases', () => {
  test.for([
    ['rtl/sum.v -I inc', { flipFlops: 2 }],
    ['rtl/sum.v +incdir+inc', { flipFlops: 2 }],
    ['-f files.f', { flipFlops: 2 }],
    ['table.v', { inputs: 2, outputs: 4 }],
    ['uses-kinds.sv kinds.sv', { inputs: 2, outputs: 2 }],
  ])('info %s', async ([words, design], context) => {
    expect(await cases(context).json(`info ${words}`)).toMatchObject({ design, warnings: [] });
  });

  test('a declared black box is one', async (context) => {
    expect((await cases(context).json('info stub-in-rtl.v')).warnings).toMatchObject([{ code: 'black-box' }]);
  });

  test.for(['', 'import none::*;'])('so is one whose ports depend on its parameters: %s', async (imports, context) => {
    const { json24, write, read, inject } = cases(context);
    write(
      'boxes.sv',
      `package none; endpackage
      (* blackbox *) module ram #(parameter W = 1) (input [W-1:0] d, output [W-1:0] q); endmodule
      module top ${imports} (input [2:0] a, output [2:0] q, output [1:0] r);
        ram #(.W(3)) m (.d(a + 3'd1), .q(q)); ram #(2) n (a[1:0], r);
      endmodule`,
    );
    const { warnings } = await json24('atpg boxes.sv --out run');
    expect(new Set(warnings.map(({ code }) => code))).toEqual(new Set(['black-box']));
    expect(read('run/design.v')).toContain('ram #(.W(2)) n (.d({a[1], a[0]}), .q({r[1], r[0]}));');
    expect((await inject('run')).status).toBe(0);
  });

  test.for(['import.sv', 'svpkg.sv'])('%s is read on Node 24', async (file, context) => {
    expect(await cases(context).json24(`info ${file}`)).toMatchObject({ design: { flipFlops: 2 }, warnings: [] });
  });

  test.skipIf(hasBundledSlang).for([
    ['import.sv', 'import.sv:4: error[synthesis]: the import of a package needs'],
    ['svpkg.sv', 'svpkg.sv:3: error[synthesis]: an assignment pattern needs'],
    ['wrong.sv', 'wrong.sv:1: error[syntax]: syntax error, unexpected name'],
  ])('without a full front end, %s names its construct', async ([file, start], context) => {
    const { withPrograms, write } = cases(context);
    write('wrong.sv', 'module m(input logic a); always_comb one two three; endmodule');
    const { status, stderr } = await withPrograms(`info ${file}`);
    expect([status, stderr.slice(0, start.length)]).toEqual([2, start]);
    expect(stderr).toMatch(/Node 24.*sv2v.*slang/);
    expect(stderr).not.toContain('TOK_');
  });
});

test('a list takes the place of the design before other arguments, and the short options work', async (context) => {
  const { json, write } = cases(context);
  write('top.v', 'module top(input [`N-1:0] a, output y); `ifdef ON one u(a, y); `endif endmodule');
  write('lib/one.v', 'module one(input [2:0] a, output y); two u(a, y); endmodule');
  write('more.v', 'module two(input [2:0] a, output y); assign y = &a; endmodule module three(output y); endmodule');
  write('top.f', 'top.v');
  write('rows.txt', '111\n');
  const report = await json('fsim -f top.f rows.txt -DN=3 -D ON -y lib -v more.v');
  expect(report).toMatchObject({ design: { name: 'top', inputs: 3 }, tests: { count: 1 } });
  expect(report.options).toMatchObject({ 'file-list': ['top.f'], define: ['N=3', 'ON'] });
});

test('a power is recovered as an operator', async (context) => {
  const { json, write } = cases(context);
  write(
    'cube.v',
    'module cube(input clk, input [2:0] a, output reg [2:0] y); reg [2:0] r; always @(posedge clk) begin r <= a; y <= r ** 3; end endmodule',
  );
  expect((await json('dft thru cube.v')).coverage.efficiency).toBe(1);
});

const SOURCES = {
  'top.sv': `module top import types::*; #(parameter int STEP = 1) (
      input logic clk, rn, en, input packet_t in, output logic [0:1] y, output logic [5:4] z, output wire t, output logic [3:0] word);
    link l();
    source #(.STEP(STEP)) u (.clk, .rn, .in, .out(l));
    logic [3:0] rom [4];
    initial $readmemh("table.hex", rom);
    assign word = rom[in.data], y = l.data, z = 2'(l.valid) << 1, t = en ? l.valid : 'z;
  endmodule`,
  'source.sv': `module source import types::*; #(parameter int STEP = 0) (input logic clk, rn, input packet_t in, link.sender out);
    state_t state;
    packet_t held;
    always_ff @(posedge clk or negedge rn)
      if (!rn) begin state <= IDLE; held <= '{valid: 1'b1, default: '0}; end
      else begin
        held <= '{valid: in.valid, data: bump(in.data, STEP)};
        if (in.data inside {1, 2}) state <= state_t'(state == DONE ? 0 : state + 1);
      end
    assign out.valid = held.valid && state == DONE, out.data = held.data;
  endmodule
  interface link; logic valid; logic [1:0] data; modport sender(output valid, data); endinterface`,
  'types.sv': `package types;
    typedef struct packed { logic valid; logic [1:0] data; } packet_t;
    typedef enum logic [1:0] { IDLE, BUSY, DONE } state_t;
    function automatic logic [1:0] bump(logic [1:0] value, int by); return value + 2'(by); endfunction
  endpackage`,
  'reference.v': `module top(input clk, rn, en, input [2:0] in, output [0:1] y, output [5:4] z, output t, output [3:0] word);
    reg [1:0] state, data; reg valid;
    always @(posedge clk or negedge rn)
      if (!rn) {state, valid, data} <= 5'b00100;
      else begin valid <= in[2]; data <= in[1:0] + 3; if (^in[1:0]) state <= state == 2 ? 0 : state + 1; end
    assign y = data, z = {valid && state == 2, 1'b0}, t = en ? z[5] : 1'bz, word = 16'hca71 >> 4 * in[1:0];
  endmodule`,
};

describe('SystemVerilog', () => {
  const DESIGN = 'top.sv source.sv types.sv --parameter STEP=3';
  const project = (context) => {
    const folder = cases(context);
    for (const [name, text] of Object.entries(SOURCES)) folder.write(name, text);
    return folder;
  };

  test('behaves as the same design in Verilog', async (context) => {
    const { json, json24, on24, read } = project(context);
    await json('fsim reference.v --random 2000 --scan none --out reference');
    expect(read('reference/patterns.txt').match(/ 0?[01]{4,}[01X][01]{4}$/gm).length).toBeGreaterThan(1000);
    const grade = (design) => `fsim ${design} reference/patterns.txt --scan none`;
    expect(await json24(grade(DESIGN))).toMatchObject({ mismatches: 0, design: { flipFlops: 5 } });
    expect((await on24(grade(DESIGN.replace('=3', '=1')))).status).toBe(1);
  });

  test('gets a scan chain with its own names and modules, and tests that hold', async (context) => {
    const { json24, read, referee, inject } = project(context);
    const { details } = await json24(`dft scan ${DESIGN} --out run`);
    expect(details.modules.map(({ name }) => name)).toContain('u');
    expect(read('run/patterns.txt')).toMatch(/^scan .*u\/state\[0\]/m);
    expect((await referee('run', '--constrained')).status).toBe(0);
    expect((await inject('run', '--sample', '20')).status).toBe(0);
  });

  test('has its registers and operators recovered', async (context) => {
    expect((await project(context).json24(`analyze false-paths ${DESIGN}`)).details.falsePaths).toBeDefined();
  });

  test('may have library cells, black boxes with parameters, and Verilog with its keywords as names', async (context) => {
    const { json24, write } = project(context);
    write('old.v', 'module old(input bit, output logic); assign logic = ~bit; endmodule');
    write('ram.sv', 'module ram #(parameter W = 1) (input [W-1:0] d, output [W-1:0] q); assign q = d; endmodule');
    write(
      'mixed.sv',
      `module mixed import types::*; (input packet_t a, output [2:0] q, output y, n);
        ram #(.W(3)) m (.d(a), .q); old o (a.valid, n); NAND2_X1 g (.A1(a.valid), .A2(n), .ZN(y));
      endmodule`,
    );
    const report = await json24('info mixed.sv old.v ram.sv types.sv --black-box ram');
    expect(report.warnings).toMatchObject([{ code: 'black-box' }]);
    expect(JSON.stringify(report.details.circuit)).toContain('NAND2_X1');
  });

  test.for([
    ['source.sv', 'held.data;', 'held.date;', /^source.sv:10:\d+: error\[synthesis\]: no member named 'date'/],
    ['source.sv', 'state_t state;', 'state_t state', /^source.sv:2:\d+: error\[syntax\]/],
    ['top.sv', 'source #', 'sauce #', /^top.sv:4:\d+: error\[unknown-cell\]: there is no module or cell "sauce"/],
  ])('has its mistakes located: %s, %s', async ([file, right, wrong, message], context) => {
    const { on24, write } = project(context);
    write(file, SOURCES[file].replace(right, wrong));
    expect((await on24(`info ${DESIGN} --top top`)).stderr).toMatch(message);
  });

  test('refuses a parameter that the top does not have', async (context) => {
    expect(await project(context).on24(`info ${DESIGN} --parameter STOP=1`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('STOP'),
    });
  });
});

// These stand in for the programs: what is tested is how they are called, and what is made of their answers.
describe.skipIf(hasBundledSlang)('an installed front end', () => {
  const VERILOG =
    'module acc(input clk, input [1:0] a, output reg [1:0] s); always @(posedge clk) s <= s + a; endmodule';
  const program = (folder, name, script) => folder.write(`bin/${name}`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });

  test('sv2v translates the sources', async (context) => {
    const folder = cases(context);
    program(folder, 'yosys', 'echo "ERROR: No such command: read_slang" >&2; exit 1');
    program(folder, 'sv2v', `test "$1" = --define=SYNTHESIS && /bin/grep -q "import widths" "$3" && echo '${VERILOG}'`);
    expect((await folder.withPrograms('info import.sv')).stdout).toContain('2 flip-flops');
    program(folder, 'sv2v', 'echo "$3:4:12: Parse error: unexpected token" >&2; exit 1');
    expect((await folder.withPrograms('info import.sv')).stderr).toMatch(
      /^import.sv:4:12: error.*sv2v failed: Parse error/,
    );
  });

  test('Yosys loads slang as a plug-in if it has none of its own', async (context) => {
    const folder = cases(context);
    const later = join(import.meta.dirname, '../../../node_modules/yosys-with-slang/gen/bundle.js');
    folder.write(
      'yosys.mjs',
      `import fs from 'node:fs';
      const { runYosys } = await import(${JSON.stringify(later)});
      const given = Object.fromEntries(fs.readdirSync('.').map((name) => [name, fs.readFileSync(name)]));
      fs.writeFileSync('tauforge.il', (await runYosys(process.argv.slice(4), given))['tauforge.il']);`,
    );
    program(folder, 'yosys', `test "$1 $2" = "-m slang" && exec "${node24}" "${folder.path('yosys.mjs')}" "$@"`);
    expect((await folder.withPrograms('info svpkg.sv')).stdout).toContain('2 flip-flops');
  });
});

describe('VHDL', () => {
  test('the case has no mismatch', async (context) => {
    expect(await cases(context).json('fsim ascending.vhd ascending.vcd --scan none')).toMatchObject({ mismatches: 0 });
  });

  const ENTITY = `library ieee; use ieee.std_logic_1164.all;
    package kinds is type pair is record f : std_logic_vector(1 to 2); g : std_logic; end record; subtype low is std_logic_vector(5 downto 4); end;
    library ieee; use ieee.std_logic_1164.all; use work.kinds.all;
    entity MyTop is generic (N : integer := 2);
      port (Clk, Enable : in std_logic; DataIn : in std_logic_vector(1 to N); B : in low; R : in pair; I : in integer range 0 to 3; Y : out std_logic_vector(N + 4 downto 5); Q : out std_logic);
    end;
    architecture rtl of MyTop is begin
      y <= (datain(1) and not b(4)) & r.f(2);
      process (clk) begin if rising_edge(clk) then q <= enable; end if; end process;
    end;`;

  test('ports keep ranges that come from generics, subtypes and records', async (context) => {
    const { json, write, read } = cases(context);
    write('top.vhd', ENTITY);
    await json('fsim top.vhd --top mytop --random 64 --out run');
    expect(read('run/design.v').match(/(?<=(in|out)put )\[.*(?=;)/g)).toEqual([
      '[1:2] DataIn',
      '[5:4] B',
      '[1:2] R_f',
      '[1:0] I',
      '[6:5] Y',
    ]);
    write(
      'rows.txt',
      'tauforge-patterns 1\ninputs DataIn[1] B[4] R_f[2]\noutputs Y[6] Y[5]\ntest\n100 10\ntest\n111 01\n',
    );
    expect(await json('fsim top.vhd rows.txt')).toMatchObject({ mismatches: 0, tests: { count: 2 } });
  });

  const SMALL = `library ieee; use ieee.std_logic_1164.all;
    entity Small is port (DataIn : in std_logic_vector(1 to 2); Result : out std_logic); end;
    architecture rtl of Small is begin Result <= DataIn(1) and not DataIn(2); end;`;
  const TESTBENCH = `library ieee; use ieee.std_logic_1164.all;
    entity tb is end;
    architecture sim of tb is signal a : std_logic_vector(1 to 2); signal y : std_logic; begin
      dut : entity work.Small port map (a, y);
      a <= "10", "00" after 1 ns, "11" after 2 ns;
    end;`;

  test('ports match in any letter case', async (context) => {
    const { json, write, read, path } = cases(context);
    write('top.vhd', ENTITY);
    write('rows.txt', 'tauforge-patterns 1\ninputs DATAIN[1] b[4]\noutputs y[6]\ntest\n10 1\n');
    expect(await json('fsim top.vhd rows.txt')).toMatchObject({ mismatches: 0, tests: { count: 1 } });
    expect(
      (await json('atpg top.vhd --constrain ENABLE=1 --constrain b=01 --clock clk')).faults.constrained,
    ).toBeGreaterThan(0);
    write('small.vhd', SMALL);
    write('tb.vhd', TESTBENCH);
    for (const step of ['-a small.vhd tb.vhd', '--elab-run tb --vcd=dump.vcd'])
      execFileSync('ghdl', step.split(' '), { cwd: path('.') });
    const dumped = await json('fsim small.vhd dump.vcd --scan none');
    expect([dumped.mismatches, dumped.faults.detected]).toEqual([0, dumped.faults.total]);
    await json('dft scan top.vhd --scan-in ENABLE --scan-out q --fast-period CLK=5 --out run');
    expect(read('run/design.v')).not.toMatch(/ENABLE|scan_in|scan_out/);
    write(
      'outer.v',
      'module outer(input [1:0] a, output [1:0] z); mytop u(.datain(a), .b(a), .r_f(a), .y(z)); endmodule',
    );
    expect((await json('info outer.v top.vhd')).design).toMatchObject({ name: 'outer', outputs: 2 });
  });
});
