// Formats that are not read, and that users are likely to try.
import { InputError } from '@core/diagnostics';

interface OtherFormat {
  readonly name: string;
  /** Matches the start of a file, once its comments are gone. */
  readonly signature: RegExp;
  readonly remedy: string;
}

const NO_LOGIC = 'It holds no logic. Give the Verilog netlist that it belongs to';
const TO_STIL =
  'Write the patterns again as STIL, with "write_patterns FILE -format stil" in TetraMAX or "write_patterns FILE -stil" in Tessent.';

const DESIGNS: readonly OtherFormat[] = [
  {
    name: 'EDIF',
    signature: /^\(\s*edif\s/i,
    remedy:
      'Have the tool that wrote it write Verilog, as with write_verilog in Yosys. Or convert it in Vivado, with read_edif, link_design and write_verilog.',
  },
  { name: 'SDF', signature: /^\(\s*DELAYFILE\b/i, remedy: `${NO_LOGIC}.` },
  { name: 'SPEF', signature: /^\*SPEF\s/, remedy: `${NO_LOGIC}.` },
  { name: 'SDC', signature: /^(set sdc_version|create_clock|current_design|set_units)\s/, remedy: `${NO_LOGIC}.` },
  {
    name: 'DEF',
    signature: /^((VERSION|DIVIDERCHAR|BUSBITCHARS|NAMESCASESENSITIVE)\s[^;]{1,40};\s*){0,4}DESIGN\s+\S+\s*;/,
    remedy:
      'Convert it in OpenROAD with read_lef, read_def and write_verilog. "dft scan" takes the DEF file itself with --placement.',
  },
  {
    name: 'LEF',
    signature: /^(VERSION\s+[\d.]+\s*;|(MACRO|LAYER|SITE)[ \t]+\w+\s*\n)/,
    remedy: 'It holds no logic. Give a Verilog netlist, and the Liberty file of these cells with --library.',
  },
  {
    name: 'a SPICE or CDL netlist',
    signature:
      /^\.ends([ \t]+\w+)?[ \t]*$|^\.(global|param|options?|tran|include)\s[^]*^\.subckt\s|^\.subckt\s[^=\n]*\n[^]*^[mx]\w+\s/im,
    remedy:
      'Transistors are not read. Give the Verilog netlist of the same design, and the Liberty file of its cells with --library.',
  },
  {
    name: 'RTLIL',
    signature:
      /^(autoidx \d|attribute \\\S+ \S|module [\\$]\S+\s*\n\s*(attribute|parameter|wire) [^;]*\n\s*(wire|cell|connect|end)\b[^;\n]*\n)/,
    remedy: 'Convert it with: yosys -p "read_rtlil in.il; write_verilog out.v"',
  },
  {
    name: 'FIRRTL',
    signature: /^(FIRRTL version \d|circuit\s+\S+\s*:)/,
    remedy: "Convert it with CIRCT's firtool: firtool in.fir -o out.sv",
  },
  {
    name: 'a PLA table',
    signature: /^(?=[^]*?\.i\s+[1-9])(?=[^]*?\.o\s+[1-9])(\.[^\n]*\n\s*){2,12}[012-]+[ \t|]*[0-4~-]+[ \t]*(\n|$)/,
    remedy: 'It has no states. Convert it with ABC: abc -c "read_pla in.pla; write_blif out.blif"',
  },
  {
    name: 'a file of equations',
    signature: /^INORDER\s*=[^(;]*;/,
    remedy: 'Convert it with ABC: abc -c "read_eqn in.eqn; strash; write_blif out.blif"',
  },
];

const PATTERNS: readonly OtherFormat[] = [
  { name: 'WGL', signature: /^waveform\s+\S+\s+(signal|pmode|scancell|equationsheet)\b/i, remedy: TO_STIL },
  { name: "Tessent's ASCII pattern format", signature: /^(ASCII_PATTERN_FILE_VERSION|SETUP)\s*=/, remedy: TO_STIL },
  {
    name: 'SVF',
    signature: /^(TRST|ENDIR|ENDDR|STATE|FREQUENCY|HIR|HDR|SIR|SDR)\s[^;,]*;\s*\n\s*[A-Z]+\s[^;]*;/,
    remedy: 'Give the STIL file that it was made from, or simulate it and give a VCD file of the ports.',
  },
  {
    name: 'Verilog',
    signature: /^(`timescale|`define|module\s+\w+\s*[(;#])/,
    remedy:
      'Name the design first and the patterns last. For a testbench, dump the ports with $dumpvars and give the VCD file.',
  },
];

const CHARACTERS_SEEN = 2 ** 14;
const COMMENTS = /\/\*[^]*?(\*\/|$(?![^]))|^[ \t]*(\/\/|[#;!]|\*(?!SPEF)).*/gm;

function identify(text: string, formats: readonly OtherFormat[]): OtherFormat | undefined {
  const code = text.slice(0, CHARACTERS_SEEN).replace(COMMENTS, '').trimStart();
  return formats.find(({ signature }) => signature.test(code));
}

/** The name of the design format that a text is in, if that is one which is not read. */
export function otherDesignFormat(text: string): string | undefined {
  return identify(text, DESIGNS)?.name;
}

/** Throws an `InputError` that names the format and a way out of it, if a text is in one that is not read as `kind`. */
export function refuseOtherFormat(text: string, file: string, kind: 'a design' | 'patterns'): void {
  const format = identify(text, kind === 'patterns' ? PATTERNS : DESIGNS);
  if (!format) return;
  const message = `this is ${format.name}, which is not read as ${kind}`;
  throw new InputError({ code: 'wrong-format', message, remedy: format.remedy, location: { file } });
}
