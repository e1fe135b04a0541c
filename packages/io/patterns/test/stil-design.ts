// A design with a chain of two cells, and the definitions of a STIL file for it.
import { lowerDesign } from '@core/design';
import { createLibrary, readVerilog } from '@io/netlist';
import { readStil, writePatterns } from '../src/index.js';

const verilog = `module t (input ck, rn, se, si, input [1:0] d, output so, y);
  wire q;
  SDFFR_X1 first (.CK(ck), .RN(rn), .SE(se), .SI(si), .D(d[1]), .Q(q));
  SDFFR_X1 last (.CK(ck), .RN(rn), .SE(se), .SI(q), .D(d[0]), .Q(so));
  XOR2_X1 sum (.A(q), .B(d[0]), .Z(y));
endmodule`;
const { design } = await readVerilog([{ file: 't.v', text: verilog }], { library: createLibrary([]) });
export const circuit = lowerDesign(design);
const cells = ['first', 'last'].map((name) => ({ name, inverted: false }));
export const protocol = {
  clocks: ['ck'],
  chains: [{ input: 'si', output: 'so', cells, inverted: false }],
  shift: new Map(Object.entries({ ck: 1, rn: 1, se: 1 })),
};

export const definitions = `// A comment
STIL 1.0 { Design 2005; }
UserKeywords Note;
Signals { ck In; rn In; se In; "si" In { ScanIn; } d[1..0] In; so Out; y Out; vdd Supply; }
SignalGroups { pi = 'ck + rn + se + si /* data */ + d[1..0]'; po = '(pi + so + y) - pi'; }
Spec { Category typical { period = '0.1us'; } }
Timing {
  WaveformTable early { Period 'period'; Waveforms {
    pi { 01N { '0ns' D/U/N; } }
    ck { P { '0ns' D; 'period / 2' U; '@ + 10ns' D; } }
    rn { K { '0ns' ForceUp; '50ns' ForceDown; '60ns' ForceUp; } }
    po { LHXT { '0ns' X; strobe: '40ns' L/H/X/T; } } } }
  WaveformTable late { InheritWaveformTable early; Waveforms { po { LH { '90ns' L/H; } } } } }
Procedures {
  scan { W early; C { pi = 011000; po = \\r2 X; } Shift { V { si = #; so = #; ck = P; } } }
  scanLate { W late; C { pi = 011000; po = XX; } V { so = #; } Shift { V { si = #; so = #; ck = P; } } }
  scanLoop { W early; C { pi = 011000; po = XX; } Loop 2 { V { si = #; so = #; ck = P; } } }
  apply { W early; V { pi = \\r6 #; po = ##; } }
  steps { W early; F { se = 0; } V { pi = #; } V { po = #; } V { ck = P; po = XX; } } }
MacroDefs { twice { V { d[1..0] = %%; ck = P; } V { d[1..0] = %%; } } again { Macro again; } }
`;
export const line = definitions.split('\n').length;
export const stil = (pattern) => `${definitions}Pattern p { W early; C { pi = 010000; po = XX; } ${pattern} }`;
export const read = (text) => readStil(text, 'p', circuit, protocol);
export const cyclesOf = (pattern) =>
  writePatterns(read(stil(pattern)).tests)
    .split(/\ntest\n/)
    .slice(1)
    .map((test) => test.trim().split('\n'));
