// Small files that between them use most of each format.
export const BENCH = `INPUT(a)
INPUT(b)
OUTPUT(y)
OUTPUT(z)
q = DFF(g)
r = DFFRSE(z, gnd, gnd, gnd, gnd)
g = NAND(a, q, vdd)
y = XOR(g, b, g)
z = LUT 0x1e (a, b, r)
u = UNKNOWN()
`;

export const BLIF = `.model top
.inputs a b \\
  c
.outputs y z
.subckt half x=a y=b s=s
.cname first
.latch s q 1
.names q c y
1- 1
-0 1
.conn y z
.exdc
.names a y
1 1
.end
.model half
.inputs x y
.outputs s
.names x y s
01 1
10 1
.end
`;

export const MAPPED_BLIF = `.model top
.inputs a
.clock ck
.outputs y a
.gate NAND2_X1 A1=a A2=q ZN=n
.subckt box i=n o=m
.latch m q re ck 0
.latch q p al ck
.names p n y
00 0
.end
.model box
.inputs i
.outputs o
.blackbox
.end
`;

export const TABLE_BLIF = `.model top
.inputs a
.outputs y
.subckt edge i=a o=y
.end
.model edge
.inputs i
.outputs o
.start_kiss
.i 1
.o 1
.r low
0 ANY low 0
1 low high 1
1 high high -
.end_kiss
.latch_order seen
.code low 0
.code high 1
.end
`;

export const ISC = `* Two gates
1 1gat inpt 2 0 >sa0 >sa1
2 2fan from 1gat >sa1
3 3fan from 1gat
4 4gat inpt 1 0
5 5gat nand 1 2 >sa1
2 4
6 6gat xor 0 2 >sa0 >sa1
3 5
`;

export const AAG = `aag 5 2 1 1 2 1 0 1 0
2
4
6 10 1
11
8
1
7
8 4 3
10 9 6
i0 a
l0 q
o0 y
c
Any text
`;

export const AIG = 'aig 5 2 1 1 2\n10 1\n11\n\x04\x01\x01\x03i0 a\no0 y\nc\n';

export const VERILOG = `\`timescale 1ns / 1ps
\`define BOTH(x, z) \\
  (x & z)
\`ifdef SYNTHESIS
(* blackbox *) module box (input [1:0] i, output o); endmodule
\`endif
module half (a, b, .s({s1, s0}));
  input a, b;
  output s1, s0;
  assign s1 = \`BOTH(a, b), s0 = a ^ ~b;
endmodule
module top (input ck, rn, en, input [3:0] d, output [3:0] y, inout pad, output reg q);
  wire [1:0] s, \\odd.name ;
  supply1 high;
  reg held;
  half h (d[0], d[1], s);
  box b (.i({2{s[0]}}), .o(o));
  INV_X1 inv [1:0] (.A(d[3:2]), .ZN(y[1:0]));
  DFFR_X1 f (.CK(ck), .RN(rn), .D(o), .Q(y[2]), .QN());
  nand #1 (y[3], high, held, s == 2'b1x);
  bufif0 (pad, q, en);
  assign pad = en ? |d : 1'bz;
  always @(posedge ck or negedge rn)
    if (!rn) q <= 0;
    else if (en) q <= pad;
  always @* if (!ck) held = q;
endmodule
`;

export const CELL_MODELS = `primitive store (q, d, c, r);
  output q; reg q; input d, c, r;
  table
    0 (01) 0 : ? : 0;
    1 r 0 : ? : 1;
    ? f 0 : ? : -;
    * ? 0 : ? : -;
    ? ? f : ? : -;
    ? ? 1 : ? : 0;
  endtable
endprimitive
primitive either (y, a, b);
  output y; input a, b;
  table 1 ? : 1; ? 1 : 1; 0 0 : 0; endtable
endprimitive
\`celldefine
module FF (Q, D, CK, R, VDD);
  output Q; input D, CK, R; inout VDD;
  store (n, dD, dCK, R);
  buf (Q, n);
  specify
    $setuphold(posedge CK, D, 0, 0, , , , dCK, dD);
  endspecify
endmodule
module OR (output Y, input [1:0] A);
  either (Y, A[0], A[1]);
endmodule
module KEEP (output Q, input D, G);
  trireg n;
  nmos (n, D, G);
  not (Q, n);
endmodule
\`endcelldefine
`;

export const LIBERTY = `library (cells) {
  type (pair) { bit_width : 2; bit_from : 1; bit_to : 0; }
  cell (SDFF) {
    area : 7.5 ;
    pg_pin (VDD) { pg_type : primary_power; }
    ff (IQ, IQN) { clocked_on : "CK"; next_state : "(D & !SE) | \\
      (SI SE)"; clear : "RN'"; }
    pin (CK, D, SI, SE, RN) { direction : input
    }
    pin (Q) { direction : output; function : "IQ"; internal_power () { values ("1, 2"); } }
    pin (QN) { direction : output; function : "!Q"; three_state : "SE"; }
    test_cell () {
      pin (SI) { signal_type : test_scan_in; }
      pin (SE) { signal_type : test_scan_enable; }
    }
  }
  cell (WIDE) {
    bus (A) { bus_type : pair; direction : input; pin (A[1:0]) { capacitance : 1; } }
    bundle (Y) { members (Y0, Y1); direction : output; function : "A ^ 1"; x_function : "A[0]"; }
  }
  cell (GATE) {
    statetable ("CK E", "S") { table : "L L/H : - : L/H, H - : - : N"; }
    pin (CK, E) { direction : input; }
    pin (S) { direction : internal; internal_node : S; }
    pin (G) { direction : output; state_function : "CK * S"; }
  }
}
`;

const cell = (type, connections) => ({ type, connections });
const port = (direction, ...bits) => ({ direction, bits });
export const YOSYS_JSON = JSON.stringify(
  {
    modules: {
      inner: {
        ports: { a: port('input', 2), y: port('output', 3, '1') },
        cells: { $1: cell('$_NOT_', { A: [2], Y: [3] }) },
      },
      top: {
        attributes: { top: '1', src: 'top.v:1.1-9.1' },
        ports: { ck: port('input', 2), d: { ...port('input', 3, 4), offset: 1, upto: 1 }, y: port('output', 7, 3) },
        cells: {
          u: cell('inner', { a: [3], $2: [5, 6] }),
          g: cell('NAND3_X1', { A1: [5], A2: [6], A3: ['x'], ZN: [8] }),
          $f: cell('$_DFF_P_', { C: [2], D: [8], Q: [7] }),
        },
        netnames: { n: { bits: [5, 6] }, q: { bits: [7], attributes: { register: 1 } } },
      },
    },
  },
  undefined,
  1,
);

export const KISS = `.i 2
.o 1
.ilb go stop
.p 4
.s 2
.r idle
0- idle idle 0
1x idle busy 1
-1 busy idle -
00 * * 0
.code idle 0
.code busy 1
.e
`;

export const CODES = 'idle 01\n.code busy 10\n';

// The rest are for the circuit of BENCH, unless they say otherwise.
export const PATTERNS = `tauforge-patterns 1
inputs a b
outputs y z
scan q r
test
10 01 X1 1X
test
01 1X XX XX
11 -- 0X 01 fast
`;

export const ROWS = `* Primary inputs :
  b a
* Primary outputs:
  y z
* Test patterns:
  1: 1001 0X11
  2: 01X1
0 1 1 0
`;

export const FAULT_TABLE = `site\tfault\tstatus\ttest\tpart\treason\tpin
a->g\tsa0\tdetected\t0\tlogic\t\ta->g
g->y@2\tsa1\tconstrained\t\tlogic\tpin constraint: a=0, b=1\tg->y@2
q\tsa1\taborted\t\tlogic\t\tq
`;

export const FAULT_LINES = 'a -> g /0 /1\ny/1\n= g/I2 S-A-0 UNDETECTED\nb sa1\n';

export const TOOL_FAULTS = `type code pin_pathname
---- ---- ------------
0 AU.TC /g/I2
1 EQ "/design/y"
sa0 DS a (_PI)
sa1 -- q.D
`;

export const MTFI = `FaultInformation {
version : 1;
FaultType (Stuck) {
FaultList {
Format : Identifier, Class, Location;
Instance ("/g") { 0, DS, "I2"; }
Instance ("") {
1, AU.TC, "/y";
}
UnlistedFaultsData { UC, 2; }
} } }
`;

export const MEMORY = `// a b q r, and y z
10_01_0x /* two
words */ 01z111
@2 0000?0
`;

export const PATH_TABLE = `site\tfault\tstatus\tlength
a->g->y@2->(output)\trise\trobust\t2.5
q->g->q\tfall\taborted\t1
`;

export const BRIDGES = 'site\tfault\tstatus\na~g\tand\tdetected\ny~q\tu\tundetected\n';

export const FALSE_PATHS = `path\tedge\tfrom\tthrough\tto
first\trise\ta,q\tg g->y,g->y@2\ty->(output)
second\tboth\tb\t\tq,r
`;

export const VCD = `$date today $end
$timescale 1ns $end
$scope module bench $end
$var real 64 % load $end
$scope module dut $end
$var wire 1 ! clk $end
$var wire 1 " a $end
$var wire 1 # \\b $end
$var wire 1 $ y $end
$var wire 2 & bus [1:0] $end
$upscope $end
$upscope $end
$enddefinitions $end
#0
$dumpvars 0! 1" x# z$ bx0 & r1.5 % $end
#5
1!
#10
0! 0" b1 # 1$
#15
1!
`;

export const SCAN_DESIGN = `module t (input ck, rn, se, si, input [1:0] d, output so, y);
  SDFFR_X1 first (.CK(ck), .RN(rn), .SE(se), .SI(si), .D(d[1]), .Q(q));
  SDFFR_X1 last (.CK(ck), .RN(rn), .SE(se), .SI(q), .D(d[0]), .Q(so));
  XOR2_X1 sum (.A(q), .B(d[0]), .Z(y));
endmodule
`;

/** For SCAN_DESIGN. */
export const STIL_DEFINITIONS = `STIL 1.0;
Signals { ck In; rn In; se In; "si" In { ScanIn; } d[1..0] In; so Out; y Out; }
SignalGroups { pi = 'ck + rn + se + si + d[1..0]'; po = '(pi + so + y) - pi' { Base Hex LH; Alignment LSB; } }
Spec { Category typical { period = '0.1us'; } }
Timing {
  WaveformTable slow { Period 'period'; Waveforms {
    pi { 01N { '0ns' D/U/N; } }
    ck { P { '0ns' D; 'period / 2' U; '@ + 10ns' D; } }
    po { LHX { '0ns' X; strobe: '40ns' L/H/X; } } } }
  WaveformTable fast { InheritWaveformTable slow; Period '80ns'; } }
ScanStructures { ScanChain c { ScanLength 2; ScanIn si; ScanOut so; } }
Procedures {
  scan { W slow; C { pi = 011000; po = \\w \\r2 X; } Shift { V { si = #; so = #; ck = P; } } }
  apply { W fast; F { se = 0; } V { pi = \\r6 #; po = ##; } } }
MacroDefs { idle { Loop 2 { V { d[1..0] = %%; ck = P; } } } }
`;

export const STIL = `${STIL_DEFINITIONS}PatternBurst all { PatList { p; } }
PatternExec { PatternBurst all; }
Pattern p {
  W slow; C { pi = 010000; po = \\w XX; }
  Ann {* a test *}
  Call scan { si = \\l2 \\d01 1; }
  Call apply { pi = P10001; po = 1; }
  Macro idle { d[1..0] = 10; }
  Call scan { so = HL; }
}
`;

export const STIL_SETTINGS = `${STIL_DEFINITIONS}Include "groups";
Spec { Variable t { typical { Min '60ns'; Max '70ns'; } } }
Selector least { t Min; }
Timing own { WaveformTable faster { InheritWaveformTable slow; Period 't'; Waveforms { se { K { '0ns' P; } } } } }
PatternBurst inner { Termination { y TerminateLow; } PatList { p { Start first; } } }
PatternBurst all { SignalGroups more; Stop last; PatList { inner; } }
PatternExec { Timing own; Category typical; Selector least; PatternBurst all; }
Pattern p {
  W slow; C { pi = 010000; po = \\w XX; }
  first: Call scan { in = 8; }
  E d[1] d[0]; W faster; V { ck = P; se = K; }
  last: Call scan { out = 2; }
  Stop;
}
`;

export const STIL_GROUPS = `STIL 1.0;
SignalGroups more {
  in = 'si' { ScanIn 2; Base Hex 01; DefaultState D; WFCMap { 0X -> 0; } }
  out = 'so' { ScanOut; DataBitCount 2; Base Dec LH; } }
`;

export const VECTOR_TABLE = `cycle\trn\td[1:0]\tfirst\ty\tso
0\t0\t0x2\t1\tH\t0
1\t1\t01\tX\t\tL
`;

export const FAN = `rn d[1] d[0] |
first last |
y so
LAUNCH_ON_SHIFT
_num_of_pattern_2
_pattern_1 101 | 110 | 10 | 1 | 0X | 10 | 01
_pattern_2 1X0 | 100 | 01 | 0 | | |
`;

export const PROTOCOL = JSON.stringify(
  {
    format: 1,
    design: 't',
    access: 'chains',
    testMode: { rn: 1 },
    supplies: {},
    clocks: ['ck'],
    timing: { slow: { strobe: 40, rise: 50, fall: 75, period: 100 } },
    needsCells: false,
    scanEnables: { se: 1 },
    shift: { ck: 1, se: 1 },
    chains: [{ input: 'si', output: 'so', cells: [{ name: 'first', inverted: false }], inverted: true }],
  },
  null,
  1,
);

export const DEF = `VERSION 5.8 ;
DIVIDERCHAR "/" ;
UNITS DISTANCE MICRONS 1000 ;
COMPONENTS 2 ;
- u/first\\[0\\] DFF_X1 + PLACED ( 0 1400 ) N ;
- last DFF_X1
  + FIXED ( 3800 -20 ) FS ;
END COMPONENTS
PINS 1 ;
- si + NET si + PLACED ( 0 0 ) N ;
END PINS
END DESIGN
`;

export const FILE_LIST = `+incdir+inc+"other inc" +define+W=2+NAME=\\"a+b\\"
/* nested */ -F \${IP}/inner.f
-y lib +libext+.v+.sv # searched
--top-module top -sv
$(IP)/top.v
`;

export const SEARCHED_MODULES = `\`include "size.vh"
(* keep *) module left (input [\`W-1:0] a, output y);
  right r (a[0], a[1], y); // endmodule
endmodule
package unused; localparam S = "module"; endpackage : unused
module right (input a, b, output y);
  nand (y, a, b);
endmodule
`;

export const PARAMETERIZED_MODELS = `module LUT #(parameter N = 2, parameter [2**N-1:0] INIT = 0, parameter MODE = "plain") (output O, input [N-1:0] I);
  generate if (MODE == "plain") assign O = INIT[I];
  else assign O = ~(INIT >> I); endgenerate
endmodule
module PAD (inout P, input A, E, output Y);
  tri1 n;
  bufif1 (n, A, E);
  tran (P, n);
  buf (Y, n);
endmodule
`;

export const PROJECT = {
  'top.v': '`include "size.vh"\nmodule top (input [`W-1:0] a, output y); left l (a, y); endmodule',
  'size.vh': '`ifndef W\n`define W 3\n`endif',
  'inner.f': '-v more.v',
  'left.v': 'module left (input [`W-1:0] a, output y); right r (a[0], a[1], y); endmodule',
  'more.v': 'module right (input a, b, output y); nand (y, a, b); endmodule',
  'tables.v': `module top (input [2:0] a, output y, z);
    LUT #(3, 8'h96) u (.O(y), .I(a)); LUT #(.INIT(4'h8), .MODE("other")) v (z, a[1:0]); endmodule`,
  'flip.v': 'module top (input a, output y); FLIP u (.A(a), .Y(y)); endmodule',
  'cell.lib': 'cell (FLIP) { pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }',
};

/** Logs of two tests for SCAN_DESIGN. */
export const TESTBENCH_LOG = `pattern 0, cycle 0: y expected 1, actual 0
pattern 1, cycle 0: scan cell last expected 0, actual x
FAIL: 3 mismatches in 2 patterns
`;

export const PLAYER_LOG = `tester cycle 2: y expected 1, actual 0
[bench] tester cycle 6: so expected 0, actual z
FAIL: 2 mismatches in 8 tester cycles
`;

export const FAIL_TABLE = `cycle\tpin\texpected\tactual
2\ty\tH\tL
6\tso\t0\tx
`;
