// Every reader, with a sample. `read` takes a text and a file name, and goes as far as a command would before it tests.
import { circuitOfNetlist, lowerDesign } from '@core/design';
import { InputError } from '@core/diagnostics';
import { encodeStates, readKiss, synthesizeMachine } from '@core/fsm';
import { readCodes } from '@core/fsm/internal';
import { applyJtagScan } from '@dft/jtag';
import { prepare } from '@dft/model';
import { readDesign } from '@io/design';
import {
  createLibrary,
  readAiger,
  readBench,
  readBlif,
  readFlipFlopList,
  readInstanceList,
  readLiberty,
  readNetList,
  readPlacement,
  readVerilog,
  readVerilogCells,
  readYosysJson,
} from '@io/netlist';
import { readIsc, readLibertyTiming, refuseOtherFormat } from '@io/netlist/internal';
import {
  readAtalantaPatterns,
  readFailLog,
  readFalsePaths,
  readFaultList,
  readPatterns,
  readProtocol,
  readStil,
  readVcd,
  TesterStream,
  writeSvf,
} from '@io/patterns';
import {
  isFanPatterns,
  isMemoryFile,
  isVectorTable,
  readBridges,
  readFanPatterns,
  readMemoryFile,
  readPaths,
  readVectorTable,
} from '@io/patterns/internal';
import { LIBRARY, NETLIST, REPORT } from './timed-design.js';
import * as samples from './samples.js';

const library = createLibrary();
const lowered = async (text, cells = library) =>
  lowerDesign((await readVerilog([{ file: 'design.v', text }], { library: cells })).design);

const plain = circuitOfNetlist(readBench(samples.BENCH, 'design.bench').netlist);
const { netlist } = plain;
const timed = await lowered(NETLIST, createLibrary([readLiberty(LIBRARY, 'design.lib')]));
const scanned = await lowered(samples.SCAN_DESIGN);
const cells = ['first', 'last'].map((name) => ({ name, inverted: false }));
const shifting = {
  clocks: ['ck'],
  chains: [{ input: 'si', output: 'so', cells, inverted: false }],
  shift: new Map(Object.entries({ ck: 1, rn: 1, se: 1 })),
};

const bench = (text, file) => circuitOfNetlist(readBench(text, file).netlist);
const aiger = (content, file) => circuitOfNetlist(readAiger(content, file).netlist);
const blif = (text, file) => lowerDesign(readBlif([{ text, file }], { library }).design);
const faults = (text, file) => readFaultList(text, file, netlist, plain.faults);
const logged = readPatterns(
  'tauforge-patterns 1\ninputs ck rn se d[1] d[0]\noutputs so y\nscan first last\ntest\n11010 10 01 10\ntest\n11000 01 10 00\n',
  'patterns.txt',
  scanned,
);
const failLog = (text, file) => readFailLog(text, file, { circuit: scanned, tests: logged, protocol: shifting });
const ported = await applyJtagScan(
  prepare(await lowered('module t (input ck, a, output y); DFF_X1 f (.CK(ck), .D(a), .Q(y)); endmodule'), { library }),
);
const [portRun, portTests] = [
  { circuit: ported.model.circuit, protocol: ported.model.access.trace.protocol },
  { ...ported.tests, tests: ported.tests.tests.slice(-1) },
];

/** What OpenOCD prints for a chip whose TDO stays low. */
function openOcdLog() {
  const svf = [...writeSvf(new TesterStream(portRun.circuit, portTests, portRun.protocol))].join('');
  const failures = svf.split('\n').flatMap((text, at) => {
    const [, wanted, mask] = /TDO \((\w+)\) MASK \((\w+)\);/.exec(text) ?? [];
    return wanted
      ? `Error: tdo check error at line ${at + 1}\nError:     READ = 0x0\nError:     WANT = 0x${wanted}\nError:     MASK = 0x${mask}\n`
      : [];
  });
  if (failures.length === 0) throw new Error('the SVF compares nothing');
  return `svf processing file: "tests.svf"\n${failures.join('')}svf file programmed unsuccessfully for 9 commands with 1 errors\n`;
}
const idle = new Map(Object.entries({ ck: '1', se: '0', si: 'X' }));

/** What tells the kinds of pattern files apart sees every one of them, and so is tried with each. */
const recognized = (read) => (text, file) => {
  refuseOtherFormat(text, file, 'patterns');
  refuseOtherFormat(text, file, 'a design');
  return [isFanPatterns(text), isVectorTable(text, scanned), isMemoryFile(text, file), read(text, file)];
};

const stil = (text, file) =>
  readStil(text, file, scanned, shifting, {
    include: (path) =>
      path === 'itself' ? { file, text } : { file: path, text: path === 'empty' ? '' : samples.STIL_GROUPS },
  });

async function verilog(text, file) {
  const read = await readVerilog([{ text, file }], { library, include: async () => ({ file, text: '' }) });
  return read.kind === 'gates' ? lowerDesign(read.design) : read.why.message;
}

/** The cells, and a circuit with one of each. */
function instantiated(models, file) {
  const nets = [];
  const connect = (pins) => pins.map(() => nets.push(`n${nets.length}`) - 1);
  const instances = models.map((cell, index) => {
    const [inputs, outputs] = [cell.inputs, cell.outputs].map(connect);
    return { name: `u${index}`, cell, inputs, outputs, location: { file } };
  });
  const inputs = instances.flatMap((instance) => instance.inputs);
  const ports = inputs.map((net) => ({ name: nets[net], direction: 'input', nets: [net] }));
  return lowerDesign({ name: 'all', nets, ports, buses: [], instances });
}

function timing(text, file) {
  return Array.from(readLibertyTiming(text, file, new Set(['FF', 'INV', 'HALF'])), ([name, { capacitances, arcs }]) => {
    return [name, capacitances, arcs.map(({ delays }) => delays.map((table) => table(0.005, 0.05)))];
  });
}

function kiss(text, file) {
  const machine = readKiss(text, file);
  return [
    machine,
    machine.transitions.length < 100 &&
      machine.inputs.length < 100 &&
      synthesizeMachine(machine, encodeStates(machine)),
  ];
}

/** Reads a design from files in memory, of which `text` is one. */
const project = (files, design, optionsFor) => async (text, file) => {
  const readFile = async (path) => {
    const own = path.split('/').at(-1);
    const content = path === file ? text : Object.hasOwn(files, own) ? files[own] : undefined;
    if (content !== undefined) return new TextEncoder().encode(content);
    throw new InputError({
      code: 'unreadable-file',
      message: 'no such file',
      remedy: 'Check.',
      location: { file: path },
    });
  };
  // Synthesis has no place in a fuzz run.
  const unstoppable = () =>
    Promise.reject(new InputError({ code: 'not-structural', message: 'RTL', remedy: '', location: { file } }));
  return lowerDesign((await readDesign(design, { readFile, unstoppable, ...optionsFor(file) })).design);
};

/** `comment` starts a line that is skipped, and `anyCase` matches the words that take any letter case. */
export const READERS = {
  bench: { sample: samples.BENCH, read: bench, comment: '#', anyCase: /[A-Z]+|gnd|0x1e/g },
  BLIF: { sample: samples.BLIF, read: blif, comment: '#', anyCase: /\.\w+/g },
  'mapped BLIF': { sample: samples.MAPPED_BLIF, read: blif, comment: '#', anyCase: /\.\w+| re | al /g },
  'a state table in BLIF': { sample: samples.TABLE_BLIF, read: blif, comment: '#', anyCase: /\.\w+/g },
  "ISCAS'85": {
    sample: samples.ISC,
    read: (text, file) => circuitOfNetlist(readIsc(text, file).netlist),
    comment: '*',
    anyCase: /inpt|from|nand|xor|>sa/g,
  },
  'a file list': {
    sample: samples.FILE_LIST,
    read: project(samples.PROJECT, [], (file) => ({ fileLists: [file], environment: { IP: 'ip' } })),
    comment: '//',
  },
  'a file of searched modules': {
    sample: samples.SEARCHED_MODULES,
    read: project(samples.PROJECT, ['top.v'], (file) => ({ moduleFiles: [file], defines: new Map([['W', '2']]) })),
    comment: '//',
  },
  'Verilog models with parameters': {
    sample: samples.PARAMETERIZED_MODELS,
    read: project(samples.PROJECT, ['tables.v'], (file) => ({ libraries: [file] })),
    comment: '//',
  },
  'Liberty that includes': {
    sample: 'library (l) {\n  include_file (cell.lib);\n}\n',
    read: project(samples.PROJECT, ['flip.v'], (file) => ({ libraries: [file] })),
    comment: '//',
  },
  AIGER: { sample: samples.AAG, read: aiger },
  'binary AIGER': {
    sample: samples.AIG,
    read: (text, file) => aiger(Buffer.from(text, 'latin1'), file),
    isBinary: true,
  },
  Verilog: { sample: samples.VERILOG, read: verilog, comment: '//', anyCase: /'b\w+/g },
  'cell models': {
    sample: samples.CELL_MODELS,
    read: (text, file) => instantiated(readVerilogCells(text, file), file),
    comment: '//',
    anyCase: / f /g,
  },
  Liberty: {
    sample: samples.LIBERTY,
    read: (text, file) => instantiated(readLiberty(text, file), file),
    comment: '//',
  },
  'Liberty timing': { sample: LIBRARY, read: timing, comment: '//', anyCase: /1ps/g },
  'Yosys JSON': {
    sample: samples.YOSYS_JSON,
    read: (text, file) => lowerDesign(readYosysJson(text, file, { library }).design),
  },
  KISS2: { sample: samples.KISS, read: kiss, comment: '#', anyCase: /\.\w+|x/g },
  'state codes': {
    sample: samples.CODES,
    read: (text, file) => readCodes(text, file, ['idle', 'busy']),
    comment: '#',
    anyCase: /\.\w+/g,
  },
  'patterns.txt': {
    sample: samples.PATTERNS,
    read: (text, file) => readPatterns(text, file, netlist),
    comment: '#',
    anyCase: /\w{2,}/g,
  },
  'rows of bits': {
    sample: samples.ROWS,
    read: (text, file) => readAtalantaPatterns(text, file, netlist, 'full'),
    comment: '*',
    anyCase: /\w{2,}/g,
  },
  'table of vectors': {
    sample: samples.VECTOR_TABLE,
    read: recognized((text, file) => readVectorTable(text, file, scanned, idle)),
    comment: '#',
    anyCase: /[a-z]/gi,
    isTable: true,
  },
  $readmemb: {
    sample: samples.MEMORY,
    read: recognized((text, file) => readMemoryFile(text, file, plain, 'full')),
    comment: '//',
    anyCase: /[xz]/g,
  },
  FAN_ATPG: {
    sample: samples.FAN,
    read: recognized((text, file) => readFanPatterns(text, file, scanned, shifting, idle)),
    comment: '#',
    anyCase: /_\w+|LAUNCH|X/g,
  },
  STIL: { sample: samples.STIL, read: stil, comment: '//' },
  'STIL with bursts and attributes': { sample: samples.STIL_SETTINGS, read: stil, comment: '//' },
  VCD: {
    sample: samples.VCD,
    read: (text, file) => readVcd(text, file, plain, { clocks: [], chains: [], shift: new Map() }),
    anyCase: /x#|z\$|b[x1]/g,
  },
  'faults.tsv': { sample: samples.FAULT_TABLE, read: faults, comment: '#', anyCase: /\w{3,}/g, isTable: true },
  'fault lines': { sample: samples.FAULT_LINES, read: faults, comment: '*', anyCase: /sa1|S-A|I2/g },
  'TetraMAX and Tessent faults': {
    sample: samples.TOOL_FAULTS,
    read: faults,
    comment: '//',
    anyCase: /type|code|AU|EQ|sa/g,
  },
  MTFI: { sample: samples.MTFI, read: faults, comment: '//', anyCase: /[A-Z][a-z]+/g },
  DEF: { sample: samples.DEF, read: (text, file) => ({ ...readPlacement(text, file), file: undefined }), comment: '#' },
  'instance list': {
    sample: 'first # the input\nlast\n',
    read: (text, file) => readInstanceList(text, file, scanned.design),
    comment: '#',
  },
  'path list': {
    sample: samples.PATH_TABLE,
    read: (text, file) => readPaths(text, file, plain),
    comment: '#',
    anyCase: /site|fault|rise|fall/g,
    isTable: true,
  },
  'timing report': {
    sample: REPORT,
    read: (text, file) => readPaths(text, file, timed),
    comment: '#',
    anyCase: /Startpoint/g,
  },
  bridges: {
    sample: samples.BRIDGES,
    read: (text, file) => readBridges(text, file, netlist, new Set(netlist.types.keys())),
    comment: '#',
    anyCase: /\w{3,}/g,
    isTable: true,
  },
  'false paths': {
    sample: samples.FALSE_PATHS,
    read: (text, file) => readFalsePaths(text, file, netlist),
    comment: '#',
    anyCase: /^path.*|rise|both/g,
    isTable: true,
  },
  'testbench log': { sample: samples.TESTBENCH_LOG, read: failLog, comment: '#', anyCase: /pattern|actual.*|FAIL/g },
  'player log': { sample: samples.PLAYER_LOG, read: failLog, comment: '#', anyCase: /tester|expected/g },
  'OpenOCD log': {
    sample: openOcdLog(),
    read: (text, file) => readFailLog(text, file, { ...portRun, tests: portTests }),
    comment: '#',
    anyCase: /tdo check|READ|WANT|programmed/g,
  },
  'table of failures': {
    sample: samples.FAIL_TABLE,
    read: failLog,
    comment: '#',
    anyCase: /\w{3,}|[HLx]/g,
    isTable: true,
  },
  'protocol.json': { sample: samples.PROTOCOL, read: readProtocol },
  'flip-flop list': {
    sample: 'first\nso\n',
    read: (text, file) => readFlipFlopList(text, file, scanned),
    comment: '#',
  },
  'net list': { sample: 'd s*\nfirst\n', read: (text, file) => readNetList(text, file, scanned.design), comment: '#' },
};
