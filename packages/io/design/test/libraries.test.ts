import { gzipSync } from 'node:zlib';
import { InputError } from '@core/diagnostics';
import { readLibertyTiming } from '@io/netlist/internal';
import { expect, test } from 'vitest';
import { readDesign } from '../src/index.js';
import { readLibraries } from '../src/readers/libraries.js';

const TOP = 'module top (input c, d, output q);\n  FF f (.C(c), .D(d), .Q(q)); endmodule';
const CELL = `cell (FF) { ff (S, SN) { clocked_on : C; next_state : D; }
  pin (C, D) { direction : input; capacitance : 2; } pin (Q) { direction : output; function : S; } }`;
const TABLE = `primitive store (q, d, c); output q; reg q; input d, c;
  table 0 r : ? : 0; 1 r : ? : 1; ? f : ? : -; * ? : ? : -; endtable
endprimitive`;
const MODEL = 'module FF (output Q, input C, D); store (Q, D, C); endmodule';

const LIBERTY = {
  'pdk/all.lib': `library (l) { /* include_file (no.lib); */ comment : "include_file (no.lib)";\n include_file (parts/a.lib); }`,
  'pdk/parts/a.lib': '// flip-flops\ninclude_file ( "b c.lib" )',
  'pdk/parts/b c.lib': CELL,
};
const VERILOG = {
  'pdk/all.v': '`include "parts/a.v"',
  'pdk/parts/a.v': `\`include "./b.v"\n${MODEL}`,
  'pdk/parts/b.v': TABLE,
};

function optionsFor(files, libraries = [Object.keys(files)[0]], save = (text) => Buffer.from(text)) {
  const readFile = async (file) => {
    const text = { 'top.v': TOP, ...files }[file];
    if (text !== undefined) return save(text);
    throw new InputError({
      code: 'unreadable-file',
      message: 'there is no such file',
      remedy: 'Check.',
      location: { file },
    });
  };
  return { readFile, libraries };
}
const read = (...given) => readDesign('top.v', optionsFor(...given));
const kindOf = ({ design }) => design.instances[0].cell.storage.kind;

const SAVED = {
  plainly: (text) => Buffer.from(text),
  'with a BOM and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  gzipped: (text) => gzipSync(text),
};

test.each(Object.keys(SAVED))('included files are found beside the file that names them, saved %s', async (form) => {
  for (const files of [LIBERTY, VERILOG]) expect(kindOf(await read(files, undefined, SAVED[form]))).toBe('flip-flop');
  const broken = { ...LIBERTY, 'pdk/parts/b c.lib': CELL.replace('function : S', 'function : T') };
  await expect(read(broken, undefined, SAVED[form])).rejects.toThrow(/^pdk\/parts\/b c.lib:2:\d+: error\[syntax\]/);
});

test('timing and synthesis get the included Liberty text', async () => {
  const [{ text, file }] = (await read(LIBERTY)).liberty;
  expect(
    readLibertyTiming(text, file, new Set(['FF']))
      .get('FF')
      .capacitances.get('D'),
  ).toBeGreaterThan(0);
});

test.each([
  [
    { 'a.lib': 'library (l) { include_file (b.lib); }', 'b.lib': ' include_file (b.lib);' },
    'b.lib:1:2: error[too-large]',
  ],
  [{ 'a.lib': 'library (l) { include_file (b.lib); }', 'b.lib': 'a : b; /* ' }, 'b.lib:1:8: error[syntax]'],
  [{ 'a.lib': 'library (l) { include_file (); }' }, 'a.lib:1:15: error[syntax]'],
  [{ 'a.lib': 'library (l) {\n include_file (b.lib); a b }', 'b.lib': CELL }, 'a.lib:2:26: error[syntax]'],
  [{ 'a.v': '`include "a.v"' }, 'a.v:1:1: error[too-large]'],
  [{ 'a.v': '// nothing' }, 'a.v: error[empty-file]'],
])('%j is refused', (files, message) => expect(read(files)).rejects.toThrow(message));

test('a model may use a table of another library, and says so if there is none', async () => {
  const files = { 'cells.v': MODEL, 'tables.v': TABLE };
  expect(kindOf(await read(files, ['cells.v', 'tables.v']))).toBe('flip-flop');
  expect(kindOf(await read(files, ['tables.v', 'cells.v']))).toBe('flip-flop');
  await expect(read(files)).rejects.toThrow(/^top.v:2:3: .*\(cells.v:1\)\n {2}Give the file that defines "store"/);
});

test('macros and include folders apply to libraries', async () => {
  const files = { 'cells.v': `\`ifdef FAST\n\`include "tables.v"\n\`endif\n${MODEL}`, 'elsewhere/tables.v': TABLE };
  const options = { ...optionsFor(files), includeFolders: ['elsewhere'] };
  const defines = new Map([['FAST', '1']]);
  expect((await readLibraries({ ...options, defines })).library.find('FF').storage.kind).toBe('flip-flop');
  expect((await readLibraries(options)).library.find('FF')).toBeUndefined();
});

test.each([{ 'a.v': `\`include "b"\n${TABLE}\n${MODEL}` }, { 'a.lib': `library (l) { include_file (b); ${CELL} }` }])(
  'an included file that is missing is a warning: %#',
  async (files) => {
    const { warnings } = await read(files);
    expect(warnings).toMatchObject([{ code: 'unreadable-file', location: { file: Object.keys(files)[0] } }]);
  },
);
