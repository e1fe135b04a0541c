import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { data } from './expected.js';
import { workspace } from './tauforge.js';

const PATH_TESTS = '--fault path-delay --launch enhanced --paths all';

async function succeeding(folder, words) {
  const { status, stdout, stderr } = await folder.tauforge(`${words} --json`);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).details;
}

function withLibrary(context) {
  const folder = workspace(context);
  copyFileSync(data('liberty/osu018_stdcells.lib'), folder.path('cells.lib'));
  return folder;
}

/** Has OpenSTA time the paths of each exception before and after it reads them, on a clock of 10. */
function expectApplied(folder, gates, top) {
  folder.write(
    'check.tcl',
    `read_liberty cells.lib; read_verilog ${gates}; link_design ${top}
    create_clock -name clk -period 10 [get_ports clk]
    set_input_delay 0 -clock clk [delete_from_list [all_inputs] [get_ports clk]]
    set_output_delay 0 -clock clk [all_outputs]
    proc slack {selection delay} {
      set ends [find_timing_paths -path_delay $delay {*}$selection]
      return [expr {[llength $ends] ? [get_property [lindex $ends 0] slack] : "none"}]
    }
    set file [open run/exceptions.sdc]; set text [read $file]; close $file
    proc note {cycles args} { lappend ::noted [list $cycles $args [slack $args max] [slack $args min]] }
    eval [regsub -all -- {set_multicycle_path -hold} [string map {set_false_path {note never} {set_multicycle_path -setup} note} $text] list]
    source run/exceptions.sdc
    foreach each $noted { lassign $each cycles selection setup hold; puts "= $cycles $setup [slack $selection max] $hold [slack $selection min]" }`,
  );
  const printed = execFileSync('sta', ['-no_splash', '-exit', 'check.tcl'], {
    cwd: folder.path('.'),
    encoding: 'utf8',
  });
  expect(printed).not.toMatch(/warning|error/i);
  const rows = Array.from(printed.matchAll(/^= (.*)/gm), (match) => match[1].split(' '));
  expect(rows).toHaveLength(
    folder.read('run/exceptions.sdc').match(/^set_(false_path|multicycle_path -setup)/gm).length,
  );
  for (const [cycles, setup, setupAfter, hold, holdAfter] of rows) {
    expect(setup).not.toBe('none');
    if (cycles === 'never') expect([setupAfter, holdAfter]).toEqual(['none', 'none']);
    else {
      expect(setupAfter - setup).toBeGreaterThan(10 * (cycles - 1) - 0.02);
      expect(holdAfter - hold).toBeGreaterThan(-0.02);
    }
  }
  return new Set(rows.map(([cycles]) => cycles));
}

test('paths map onto a flat synthesis, OpenSTA applies each exception, and tests avoid the list', async (context) => {
  const folder = withLibrary(context);
  const script = `read_verilog examples/tseng.v; chparam -set WIDTH 4 tseng; synth -flatten -top tseng
    dfflibmap -liberty cells.lib; abc -liberty cells.lib; opt_clean -purge; write_verilog -noattr gates.v`;
  execFileSync('yosys', ['-q', '-p', script.replace('\n', ';')], { cwd: folder.path('.') });
  const words = 'analyze false-paths examples/tseng.v --netlist gates.v --library cells.lib';
  const { mapping } = (await succeeding(folder, `${words} --parameter WIDTH=4 --out run`)).falsePaths;
  expect(mapping.mapped / mapping.dataPaths).toBeGreaterThanOrEqual(0.88);
  expect(expectApplied(folder, 'gates.v', 'tseng')).toContain('never');

  const { paths } = await succeeding(
    folder,
    `atpg gates.v --library cells.lib ${PATH_TESTS} --false-paths run/false-paths.tsv --out tests`,
  );
  expect(paths.overTesting).toMatchObject({ exercised: [], tests: 0 });
  expect(paths.overTesting.faults).toBeGreaterThan(0);
  expect((await folder.referee('tests', '--seconds', '0.5')).status).toBe(0);
  expect((await folder.tauforge(`${words} --parameter WIDTH=5`)).stderr).toMatch(/error\[netlist-mismatch\]/);
});

test('OpenSTA applies each exception to the gates that are written beside them', async (context) => {
  const folder = withLibrary(context);
  await succeeding(folder, 'analyze false-paths examples/gcd.v --parameter WIDTH=4 --library cells.lib --out run');
  expect([...expectApplied(folder, 'run/design.v', 'gcd')].sort()).toEqual(['2', '3', 'never']);
  expect(folder.read('run/exceptions.sdc')).toContain('-through [get_pins');
});

test('names with brackets and dollars stay names in the exceptions', async (context) => {
  const folder = withLibrary(context);
  const names = { x: '\\x[exit]$y ', y: '\\y.z;v ', a: '\\a;b ', result: '\\$result ' };
  const body = folder.read('examples/gcd.v').replace(/\/\/.*/g, '');
  folder.write(
    'odd.v',
    body.replace(/\b(x|y|a|result)\b/g, (name) => names[name]),
  );
  await succeeding(folder, 'analyze false-paths odd.v --parameter WIDTH=3 --library cells.lib --out run');
  expect([...expectApplied(folder, 'run/design.v', 'gcd')].sort()).toEqual(['2', '3', 'never']);
  expect(folder.read('run/exceptions.sdc')).toContain('[exit]');
});

test('single-port-change tests exercise no false path, where others do', async (context) => {
  const folder = workspace(context);
  const design = 'examples/gcd.v --parameter WIDTH=3';
  const single = (await succeeding(folder, `atpg ${design} ${PATH_TESTS} --false-paths find --out single`)).paths;
  expect(single.overTesting.exercised).toEqual([]);
  expect((await folder.referee('single', '--seconds', '0.5')).status).toBe(0);
  await succeeding(folder, `analyze false-paths ${design} --out run`);
  const any = (
    await succeeding(
      folder,
      `atpg ${design} ${PATH_TESTS} --false-paths run/false-paths.tsv --port-changes any --out any`,
    )
  ).paths;
  expect(any.overTesting.faults).toBe(single.overTesting.faults);
  expect(any.overTesting.exercised.length).toBeGreaterThan(0);
  expect((await folder.tauforge(`atpg ${design} --fault path-delay --false-paths find`)).stderr).toContain(
    '--launch enhanced',
  );
});
