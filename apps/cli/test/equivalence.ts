// Has Yosys and ABC read netlists, and prove them equivalent.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';

async function tool(folder, program, ...words) {
  return (await promisify(execFile)(program, words, { cwd: folder.path('.'), maxBuffer: 2 ** 26 })).stdout;
}

/** An AIGER file with its properties declared as outputs and every port named, since neither tool reads them all. */
export function withPlainOutputs(bytes) {
  const text = bytes.toString('latin1');
  let offset = 0;
  const lines = (count) =>
    Array.from({ length: count }, () => text.slice(offset, (offset = text.indexOf('\n', offset) + 1)));
  const [format, ...counts] = lines(1)[0].trim().split(' ');
  const [M, I, L, O, A, B = 0, C = 0, J = 0, F = 0] = counts.map(Number);
  const before = lines((format === 'aag' ? I : 0) + L + O + B + C);
  const sizes = lines(J).map(Number);
  const start = offset;
  lines(sizes.reduce((sum, size) => sum + size, F) + (format === 'aag' ? A : 0));
  for (let deltas = format === 'aig' ? 2 * A : 0; deltas > 0; offset++) if (bytes[offset] < 128) deltas--;
  const table = text.slice(offset).split(/^c$/m)[0];
  const symbols = new Map(Array.from(table.matchAll(/^(\w\d+) (.*)/gm), (match) => match.slice(1)));
  const names = (letter, count) => Array.from({ length: count }, (_, i) => symbols.get(letter + i) ?? letter + i);
  const justice = names('j', J).flatMap((name, j) =>
    sizes[j] === 1 ? name : Array.from({ length: sizes[j] }, (_, i) => `${name}_${i}`),
  );
  const outputs = [...names('o', O), ...names('b', B), ...names('c', C), ...justice, ...names('f', F)];
  const ports = Object.entries({ i: names('i', I), l: names('l', L), o: outputs });
  const named = ports.flatMap(([letter, list]) => list.map((name, i) => `${letter}${i} ${name}\n`));
  const header = `${format} ${M} ${I} ${L} ${outputs.length} ${A}\n`;
  return Buffer.from([header, ...before, text.slice(start, offset), ...named].join(''), 'latin1');
}

const READERS = { v: 'read_verilog', json: 'read_json', aag: 'read_aiger -clk_name clock -module_name top' };

/**
 * Has Yosys turn each file into BLIF for ABC. `cycles` gives `FILE.cycles.blif`, where a step is a cycle of the one
 * clock. `edges` gives `FILE.edges.blif`, where clocks and resets are inputs like any other.
 */
export async function elaborate(folder, cells, jobs) {
  const script = [...cells, 'proc', 'design -stash cells'];
  for (const [file, views] of Object.entries(jobs)) {
    script.push('design -load cells', 'setattr -mod -set cell 1', `${READERS[file.split('.').at(-1)]} ${file}`);
    // Well taps have no function, and no Liberty model.
    script.push('delete t:*tapvpwrvgnd*', 'proc', 'flatten A:cell %n', 'delete A:cell', 'hierarchy -check -auto-top');
    script.push('design -stash flat');
    for (const view of views) {
      script.push('design -load flat', view === 'edges' ? 'clk2fflogic' : 'dffunmap');
      script.push('techmap', 'opt_clean -purge', `write_blif ${file}.${view}.blif`);
    }
  }
  folder.write('elaborate.ys', script.join('\n'));
  await tool(folder, 'yosys', '-q', '-s', 'elaborate.ys');
  for (const [file, views] of Object.entries(jobs))
    for (const view of views) dropClocks(folder.path(`${file}.${view}.blif`));
}

function dropClocks(path) {
  // Yosys leaves a backslash before a name that starts with a digit.
  const text = readFileSync(path, 'utf8').replace(/ \\(?=\d)/g, ' ');
  const clocks = new Set(Array.from(text.matchAll(/^\.latch \S+ \S+ re (\S+)/gm), (match) => match[1]));
  if (clocks.size > 1) throw new Error(`${path} has the clocks ${[...clocks]}`);
  const inputs = (line) => line.split(' ').filter((word) => !clocks.has(word));
  writeFileSync(
    path,
    text.replace(/^\.inputs.*/m, (line) => inputs(line).join(' ')).replace(/^(\.latch \S+ \S+) re \S+/gm, '$1'),
  );
}

/**
 * What ABC prints for each pair of files. Ports are matched by name. So are flip-flops, which proves every state, unless
 * Yosys has renamed them: then the proof covers what can be reached from all zeros.
 */
export async function compare(folder, pairs) {
  const script = pairs.flatMap((pair) => {
    const isRenamed = pair.some((file) => /\.(cycles|edges)\.blif$/.test(file));
    // The sequential proof fails on a circuit with no input, so both get a spare one.
    const copies = pair.map((file, index) => `read ${file}; strash; init -z; addpi; write_blif ${index}.blif`);
    const hasState = /^\.latch/m.test(folder.read(pair.find((file) => file.endsWith('.blif')) ?? 'out.blif'));
    // Bench escapes the brackets in names, but keeps the order.
    const cec = pair.some((file) => file.endsWith('.bench') && folder.read(file).includes('%')) ? 'cec -n' : 'cec';
    return [
      isRenamed && hasState ? `${copies.join('; ')}; dsec 0.blif 1.blif` : `${cec} ${pair.join(' ')}`,
      'echo =====',
    ];
  });
  const printed = (await tool(folder, 'berkeley-abc', '-q', script.join('; '))).split('=====');
  return pairs.map((pair, index) => `${pair.join(' and ')}: ${printed[index]}`);
}

/** Whether ABC proves that a bench file, with its added inputs at 0, has the outputs and the next state of its source. */
export async function provesInactive(folder, source, modified) {
  const [before, after] = [readFileSync(source, 'utf8'), folder.read(modified)];
  const ports = new Set(before.match(/^(IN|OUT)PUT\(.*\)/gm));
  const tied = after.replace(/^(IN|OUT)PUT\((.*)\)/gm, (line, direction, name) =>
    ports.has(line) ? line : direction === 'IN' ? `${name} = gnd` : '',
  );
  folder.write('before.bench', before);
  folder.write('after.bench', tied);
  return (await tool(folder, 'berkeley-abc', '-q', 'cec before.bench after.bench')).includes('Networks are equivalent');
}
