import { beforeAll, describe, expect, test } from 'vitest';
import { LIBERTY } from '../src/chips/cells.js';
import { FAULT_MODELS, readChip, runProduct } from '../src/chips/run-product.js';
import { judgeRun } from '../src/judge/judge-run.js';

// Nothing reads the inverter, and the OR gate makes `and2/B` redundant.
const source = `module chip (clk, a, b, y);
  input clk, a, b;
  output y;
  wire q, r, n, m, dead;
  DFF first (.CK(clk), .D(a), .Q(q));
  AND2 and2 (.A(q), .B(b), .Y(n));
  OR2 or2 (.A(n), .B(q), .Y(m));
  DFF second (.CK(clk), .D(m), .Q(r));
  XOR2 xor2 (.A(r), .B(b), .Y(y));
  INV inv (.A(r), .Y(dead));
endmodule
`;
const options = { library: LIBERTY, constraints: new Map(), clocks: [], supplies: new Map() };
const chip = { seed: 1, features: [], source, options, supplies: new Map() };

describe.each(FAULT_MODELS)('a run of %s tests', (faults) => {
  const fault = faults === 'stuck-at' ? 'sa0' : 'str';
  let files;
  beforeAll(async () => {
    files = await runProduct(chip, await readChip(chip), faults);
  });

  async function complaintsWith(file, change) {
    expect(change(files[file])).not.toBe(files[file]);
    const { complaints } = await judgeRun(chip, { ...files, [file]: change(files[file]) });
    return complaints.join('\n');
  }
  const claim = (pin, status) =>
    complaintsWith('faults.tsv', (text) =>
      text.replace(new RegExp(`\t${fault}\t\\w+(\t.*\t${pin})$`, 'm'), `\t${fault}\t${status}$1`),
    );

  test('has true verdicts on the logic, all of which can be placed', async () => {
    const { complaints, counts } = await judgeRun(chip, files);
    expect(complaints.join('\n')).not.toMatch(/and2|or2|inv|good chip|cannot judge|differs/);
    expect(counts).toMatchObject({ skipped: 0, untestableSkipped: 0 });
    expect(Math.min(counts.injected, counts.untestableTried)).toBeGreaterThan(3);
  });

  test('fails with another gate in the design', async () => {
    const complaints = await complaintsWith('design.v', (text) => text.replace('XOR2 xor2', 'AND2 xor2'));
    expect(complaints).toContain("good chip fails on the run's own cells");
    expect(complaints).toContain('good chip fails with no delays; cell delays');
    expect(complaints).toContain('design.v differs from its source: y');
  });

  test('fails with delays alone if a clock comes too late', async () => {
    const taps = Array.from(
      { length: 20 },
      (_, at) => `  BUF tap${at} (.A(${at ? `t${at - 1}` : 'clk'}), .Y(t${at}));\n`,
    );
    const buffer = '\nmodule BUF (input A, output Y); assign Y = A; endmodule\n';
    const design = files['design.v']
      .replace(/(second \(.*\.CK)\(clk\)/, '$1(t19)')
      .replace('endmodule', `${taps.join('')}endmodule`);
    const { complaints } = await judgeRun(chip, { ...files, 'design.v': design, 'cells.v': files['cells.v'] + buffer });
    expect(complaints).toEqual([expect.stringMatching(/^good chip fails with cell delays/)]);
  });

  test('shows a false detection', async () => {
    expect(await claim('and2/B', 'detected')).toMatch(new RegExp(`escapes with .*: and2/B ${fault}`));
  });

  test.each(['or2/Y', 'first/Q', 'y'])('shows that %s is not untestable', async (pin) => {
    expect(await claim(pin, 'untestable')).toContain(`untestable is detected: ${pin} ${fault}`);
  });

  test('differs from another source', async () => {
    const other = { ...chip, source: source.replace('XOR2 xor2', 'OR2 xor2') };
    expect((await judgeRun(other, files)).complaints).toContainEqual(
      expect.stringContaining('differs from its source'),
    );
  });
});
