// Has OpenSTA and Yosys check what a scan run gives to layout.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';

async function tool(folder, program, ...words) {
  const { stdout, stderr } = await promisify(execFile)(program, words, {
    cwd: folder.path('.'),
    maxBuffer: 2 ** 28,
    timeout: 100_000,
  });
  return stdout + stderr;
}

/** Puts a file into a folder under another name, unpacked. */
export function place(folder, name, path) {
  folder.write(name, path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path));
}

/** Takes the supply pins and the cells without a function out of a netlist, since neither tool gets them from Liberty. */
export function dropPhysical({ read, write }, file) {
  const logic = read(file).replace(/^ +sky130\w+__(fill|decap|tapvpwrvgnd|diode)_[^;]*;/gm, '');
  write(file, logic.replace(/\.V(PWR|GND|PB|NB)\(\w+\)\s*,?/g, '').replace(/,\s*\)/g, ')'));
}

/**
 * For one SDC file: what OpenSTA complains of, its clocks, the flip-flops without one, and where the timed paths end.
 * `through` lists those of the given pins that a timed path passes.
 */
export async function timeMode(folder, run, liberty, mode, pins = []) {
  const script = [
    `read_liberty ${liberty}`,
    `read_verilog ${run}/design.v`,
    `link_design ${folder.report(run).design.name}`,
    'puts "reading"',
    `read_sdc ${run}/${mode}.sdc`,
    'puts "read"',
    'foreach pin [all_registers -edge_triggered -clock_pins] {',
    '  puts "[expr {[llength [get_property $pin clocks]] ? "clocked" : "unclocked"}] [get_full_name $pin]" }',
    'foreach end [find_timing_paths -group_count 100000 -endpoint_count 1] { puts "end [get_full_name [[$end vertex] pin]]" }',
    'foreach clock [all_clocks] { puts "clock [get_name $clock] [get_property $clock period]" }',
    ...pins.map((pin) => `if {[llength [find_timing_paths -through [get_pins {${pin}}]]]} { puts {through ${pin}} }`),
  ];
  folder.write(`${mode}.tcl`, script.join('\n'));
  const printed = await tool(folder, 'sta', '-no_splash', '-exit', `${mode}.tcl`);
  const after = (word) => Array.from(printed.matchAll(new RegExp(`^${word} (.*)`, 'gm')), ([, rest]) => rest);
  return {
    complaints: [/^reading\n([^]*)^read$/m.exec(printed)?.[1] ?? printed, ...after('Error:')].join(''),
    periods: Object.fromEntries(after('clock').map((line) => [line.split(' ')[0], Number(line.split(' ')[1])])),
    ...Object.fromEntries(['clocked', 'unclocked', 'end', 'through'].map((word) => [word, after(word)])),
  };
}

/** The pins at which scan data enters the reorderable cells of a `scan.def`. */
export function scanInputPins(def) {
  const first = /\+ ORDERED\n +(\S+) \( IN (\S+) \)|^ {4}(\S+) \( IN (SI|SCD) \)/gm;
  return Array.from(def.matchAll(first), ([, a, b, c, d]) => `${a ?? c}/${b ?? d}`.replaceAll('\\', ''));
}

/**
 * Whether ABC proves that a run's design, with the `off` pins at 0, follows its source edge by edge. `cells` are Yosys
 * commands that read the library. The pins of its black boxes count as ports.
 */
export async function followsSource(folder, run, { cells, source, off = [], cutsFlipFlops = false }) {
  const top = folder.report(run).design.name;
  const side = (read, name) => [
    'design -load cells',
    read,
    `hierarchy -top ${top}`,
    'proc; memory; flatten',
    // Where a flip-flop clocks another, the edges make a loop, so the flip-flops' pins count as ports too.
    ...(cutsFlipFlops ? ['rename -wire t:$_DFF*', 'read_verilog -lib cut.v', 'chtype -set cut t:$_DFF*'] : []),
    'opt_clean',
    'expose -evert t:* t:$* %d',
    'deminout; clk2fflogic; techmap; opt_expr; opt_clean -purge',
    `write_blif ${name}.edges.blif`,
  ];
  const script = [
    ...cells,
    'design -stash cells',
    ...side(source, 'before'),
    ...side(`read_verilog ${run}/design.v`, 'after'),
  ];
  folder.write('cut.v', 'module cut (input C, D, R, output Q); endmodule');
  folder.write('follows.ys', script.join('\n'));
  await tool(folder, 'yosys', '-q', '-s', 'follows.ys');
  const portsOf = (text, kind) => new RegExp(`^\\.${kind} (.*)`, 'm').exec(text)[1].split(' ');
  const before = folder.read('before.edges.blif');
  for (const name of ['before', 'after']) {
    const text = folder.read(`${name}.edges.blif`);
    const isKept = (kind) => {
      const own = new Set(portsOf(before, kind));
      return (port) => own.has(port) && !off.includes(port);
    };
    const [inputs, outputs] = ['inputs', 'outputs'].map((kind) => portsOf(text, kind).filter(isKept(kind)));
    // The added inputs are inactive at 0.
    const tied = portsOf(text, 'inputs').filter((port) => !inputs.includes(port));
    const ports = `.inputs ${inputs.join(' ')}\n.outputs ${outputs.join(' ')}\n${tied.map((port) => `.names ${port}\n`).join('')}`;
    folder.write(
      `${name}.edges.blif`,
      text.replace(/^\.inputs.*\n\.outputs.*\n/m, () => ports),
    );
  }
  const copies = ['before', 'after'].map(
    (name) =>
      `read ${name}.edges.blif; strash; ${/^\.latch/m.test(folder.read(`${name}.edges.blif`)) ? 'init -z; scleanup; ' : ''}write_blif ${name}.blif`,
  );
  const proof = cutsFlipFlops ? 'cec' : 'dsec';
  const printed = await tool(folder, 'berkeley-abc', '-q', `${copies.join('; ')}; ${proof} before.blif after.blif`);
  return printed.includes('Networks are equivalent') || printed;
}

/** The instances of a cell that are left when Yosys has read and cleaned a run's design. */
export async function countKept(folder, run, liberty, cell) {
  const script = `read_liberty -lib ${liberty}; read_verilog ${run}/design.v; hierarchy -auto-top; opt_clean; select -count t:${cell}; select -assert-none t:$*`;
  return Number(/^(\d+) objects/m.exec(await tool(folder, 'yosys', '-p', script))[1]);
}
