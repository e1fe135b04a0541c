// RTL projects: file lists, include folders, macros, searched modules, and files in any order.
import { InputError } from '@core/diagnostics';
import { posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readDesign } from '../src/index.js';

function read(files, paths, options = {}) {
  const readFile = async (file) => {
    const content = files[posix.normalize(file)];
    if (content !== undefined) return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    throw new InputError({ code: 'unreadable-file', message: 'no such file', remedy: '', location: { file } });
  };
  return readDesign(paths, { readFile, ...options });
}

const shapeOf = ({ design }) => `${design.name}(${design.ports.map(({ name, nets }) => `${name}:${nets.length}`)})`;
const shape = (...given) => read(...given).then(shapeOf);
const refusal = (...given) => read(...given).then(shapeOf, ({ diagnostic }) => diagnostic);

const WIRES = '`include "size.vh"\nmodule top(input [`W-1:0] a, output [`W-1:0] y); assign y = ~a; endmodule';
const SUM = WIRES.replace('~a', 'a + 1');

describe.for([
  ['a netlist', WIRES],
  ['RTL', SUM],
])('%s', ([, text]) => {
  test('includes from beside itself first, and then from each folder in turn', async () => {
    const files = { 'rtl/top.v': text, 'one/size.vh': '`define W 3', 'two/size.vh': '`define W 4' };
    expect(await shape(files, 'rtl/top.v', { includeFolders: ['none', 'two/', 'one'] })).toBe('top(a:4,y:4)');
    const beside = { ...files, 'rtl/size.vh': '`define W 2' };
    expect(await shape(beside, 'rtl/top.v', { includeFolders: ['two'] })).toBe('top(a:2,y:2)');
    expect(await refusal(files, 'rtl/top.v')).toMatchObject({
      location: { file: 'rtl/top.v', line: 1 },
      remedy: expect.stringContaining('-I'),
    });
  });

  test('takes macros from the options, and from a later file', async () => {
    const files = {
      'top.v': text,
      'size.vh': '`ifdef WIDE\n`define W `WIDE\n`else\n`define W 2\n`endif',
      'z.v': '`define WIDE 6',
    };
    expect(await shape(files, 'top.v', { defines: new Map([['WIDE', '5']]) })).toBe('top(a:5,y:5)');
    expect(await shape(files, ['top.v', 'z.v'])).toBe('top(a:6,y:6)');
    expect(await refusal(files, 'top.v', { defines: new Map([['A', '1\nmodule']]) })).toMatchObject({ code: 'usage' });
  });
});

describe('the order of files', () => {
  test('does not matter to a package that needs a macro', async () => {
    const files = {
      'top.sv': 'module top(input b::word a, output b::word y); assign y = a + 1; endmodule',
      'b.sv': 'package b; typedef logic [`W-1:0] word; endpackage',
      'a.sv': '// not b::word\n`define W 3',
    };
    for (const order of ['top b a', 'b top a', 'a top b'])
      expect(
        await shape(
          files,
          order.split(' ').map((name) => `${name}.sv`),
        ),
      ).toBe('top(a:3,y:3)');
  });

  test('is kept where it decides a macro', async () => {
    const files = {
      'first.v': '`define W 2',
      'top.v': WIRES.replace(/.*\n/, ''),
      'later.v': '`undef W\n`define W 7\n`define SEEN',
      'other.v': '`ifdef SET\nmodule broken\n`endif\nmodule unused; endmodule',
      'sets.v': '`define SET\nmodule also; endmodule',
    };
    expect(await shape(files, Object.keys(files), { top: 'top' })).toBe('top(a:2,y:2)');
  });
});

describe('a file list', () => {
  const files = {
    'rtl/top.v': WIRES.replace('assign y = ~a;', 'left l(a, y);'),
    'inc dir/size.vh': '`define W `BITS',
    'lib/left.vlg': 'module left(input [`W-1:0] a, output [`W-1:0] y); right r(a, y); endmodule',
    'ip/all.v': `module top(output z); endmodule
      module right(input [\`W-1:0] a, output [\`W-1:0] y); assign y = ~a; endmodule
      module unused; initial begin : $finish ( end endmodule`,
    'ip/ip.f': '-v all.v',
  };
  const LIST = `// sources\n+incdir+none+"inc dir" /* and\nmore */ +define+A+BITS=3\n# nested\n-F $(IP)/ip.f\n-y lib +libext+.vlg -sv\n\${RTL}/top.v\n`;
  const environment = { IP: 'ip', RTL: 'rtl' };
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

  test.for([
    ['as it is', LIST],
    ['with CRLF and a byte-order mark', `\ufeff${LIST.replaceAll('\n', '\r\n')}`],
    ['with CR, tabs and no last line end', LIST.replaceAll('\n', '\t\r').trimEnd()],
    ['as UTF-16', utf16(LIST)],
    ['gzipped', gzipSync(LIST)],
  ])('is read %s', async ([, list]) => {
    const found = await read({ ...files, list }, [], { fileLists: ['list'], environment });
    expect([shapeOf(found), found.warnings]).toEqual(['top(a:3,y:3)', []]);
  });

  test('gives way to the options, and may be named as the design', async () => {
    const defines = new Map([['BITS', '2']]);
    expect(await shape({ ...files, 'all.f': LIST }, 'all.f', { environment, defines })).toBe('top(a:2,y:2)');
  });

  test('may name files from its own folder, the top and parameters', async () => {
    const own = {
      'src/all.f': '--top-module b -GN=3 a.v',
      'src/a.v':
        'module a; endmodule\nmodule b #(parameter N = 1) (input [N-1:0] i, output o); assign o = ^i; endmodule',
    };
    expect(await shape(own, 'src/all.f')).toBe('b(i:3,o:1)');
  });

  test('warns of an option that it does not know', async () => {
    const { warnings } = await read(
      { 'a.f': 'a.v\n +acc', 'a.v': 'module a(input i, output o); buf (o, i); endmodule' },
      'a.f',
    );
    expect(warnings).toMatchObject([{ message: '"+acc" is ignored', location: { file: 'a.f', line: 2, column: 2 } }]);
  });

  test.for([
    ['\nnone.v', 'unreadable-file', 2],
    ['$NONE/a.v', 'usage', 1],
    ['-y', 'syntax', 1],
    ['-f a.f', 'too-large', 1],
    ['// nothing', 'empty-file', undefined],
  ])('refuses %j', async ([list, code, line]) => {
    const { code: given, location } = await refusal({ 'a.f': list }, 'a.f');
    expect([given, location.file, location.line]).toEqual([code, 'a.f', line]);
  });
});

describe('the file of a memory', () => {
  const rom = (declaration, name) => `module rom ${declaration} (input [1:0] a, output [1:0] y);
    reg [1:0] m [0:3];
    initial $readmemb(${name}, m);
    assign y = m[a];
  endmodule`;
  /** The table of an AND and an OR gate. */
  const table = '\ufeff// in order\r\n00 01\r\n01 11';

  test.for([
    ['by name', '', '"t.mem"', 'rtl/t.mem'],
    ['in another folder', '', '"../data/t.mem"', 'data/t.mem'],
    ['by a parameter', '#(parameter [8*10:1] F = "data/t.mem")', 'F', 'rtl/data/t.mem'],
    ['by a parameter that leads outside', '#(parameter F = "../t.mem")', 'F', 't.mem'],
  ])('is found %s', async ([, declaration, name, path]) => {
    const files = { 'rtl/rom.v': rom(declaration, name) };
    const { design } = await read({ ...files, [path]: table }, 'rtl/rom.v');
    expect(design.instances.map(({ cell }) => cell.name).sort()).toEqual(['$_AND_', '$_OR_']);
    expect(await refusal(files, 'rtl/rom.v')).toMatchObject({
      code: 'unreadable-file',
      location: { file: 'rtl/rom.v', line: 3 },
    });
  });
});
