// Files that are given in place of a text, and what to do with each.
import { InputError } from './diagnostic.js';

const SAVE_AS_TEXT = 'Save it as plain text in UTF-8, with tabs between the columns of a table.';
const UNPACK = 'Unpack it first. Only gzip is read as it is.';
const LAYOUT = 'It holds no logic. Give the Verilog netlist that the layout was made from.';

/** The first bytes, in hexadecimal, of files that are given in place of their text. */
const CONTAINERS: readonly (readonly [RegExp, what: string, remedy: string])[] = [
  [/^(fffe0000|0000feff)/, 'UTF-32 text', SAVE_AS_TEXT],
  [/^504b0304/, 'a ZIP archive, a spreadsheet or a document', 'Unpack it, or save it as plain text.'],
  [/^d0cf11e0/, 'a spreadsheet or a document', SAVE_AS_TEXT],
  [/^00060002/, 'a GDSII layout', LAYOUT],
  [/^2553454d492d4f41/, 'an OASIS layout', LAYOUT],
  [/^255044462d/, 'a PDF document', SAVE_AS_TEXT],
  [/^7b5c727466/, 'rich text', SAVE_AS_TEXT],
  [/^(425a683.31415926|fd377a585a00|28b52ffd|377abcaf271c)/, 'packed with bzip2, xz, Zstandard or 7-Zip', UNPACK],
];

/** Binary files that are known by their extension. */
const DATABASES: readonly (readonly [RegExp, what: string, remedy: string])[] = [
  [
    /^ddc$/,
    'a Synopsys .ddc design',
    'Write it as Verilog in Design Compiler: read_ddc in.ddc; write_file -format verilog -hierarchy -output out.v',
  ],
  [
    /^db$/,
    'a Synopsys .db library or design',
    'Give the Liberty (.lib) file that it was compiled from, or the design as Verilog.',
  ],
  [/^odb$/, 'an OpenROAD database', 'Convert it in OpenROAD with read_db and write_verilog.'],
  [/^fst$/, 'an FST dump', "Convert it with GTKWave's fst2vcd."],
  [/^fsdb$/, 'an FSDB dump', "Convert it with Verdi's fsdb2vcd."],
  [/^(tar|tgz)$/, 'a tar archive', UNPACK],
];

export function refuseDatabase(file: string): void {
  const extension = /\.(\w+)$/.exec(file.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
  for (const [name, what, remedy] of DATABASES) {
    if (name.test(extension))
      throw new InputError({ code: 'wrong-format', message: `the file is ${what}`, remedy, location: { file } });
  }
}

export function refuseContainer(bytes: Uint8Array, file: string): void {
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, '0')).join('');
  for (const [signature, what, remedy] of CONTAINERS) {
    if (signature.test(start))
      throw new InputError({ code: 'wrong-format', message: `the file is ${what}`, remedy, location: { file } });
  }
}
