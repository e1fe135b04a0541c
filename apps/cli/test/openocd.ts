// Has OpenOCD talk to a chip in Icarus Verilog, over remote_bitbang on loopback.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { promisify } from 'node:util';

const run = promisify(execFile);

/** Only the five pins are connected. The others float, and TDO has a pull-up, as on an adapter. */
function adapter(design, pins, fault) {
  const connections = Object.entries(pins).map(([role, pin]) => `.${pin}(${role})`);
  return `module adapter;
  reg tck = 0, tms = 1, tdi = 0, trst = 1;
  tri1 tdo;
  integer request = 0;
  ${design} dut (${connections.join(', ')});
  initial begin
    ${fault ? `force dut.${fault};` : ''}
    // The board resets the port at power-up.
    #1 trst = 0;
    #1 trst = 1;
    while (request != "Q" && request != -1) begin
      request = $fgetc(32'h8000_0000);
      if (request >= "0" && request <= "7") {tck, tms, tdi} = request - "0";
      if (request >= "r" && request <= "u") trst = request < "t";
      if (request == "R") begin
        $write("%b", tdo === 1'b1);
        $fflush;
      end
      #10;
    end
    $finish;
  end
endmodule`;
}

/**
 * Runs OpenOCD's commands against a run's `design.v`, and gives its status and all that it prints. A `fault` is what
 * follows `force dut.`. Without `hasTrst`, the adapter has four pins.
 */
export async function openOcd(folder, name, commands, { fault = '', hasTrst = true } = {}) {
  const { design, details } = folder.report(name);
  const [cwd, scratch] = [folder.path('.'), `${name}-${Buffer.from(fault + hasTrst).toString('hex')}`];
  const sources = [`${scratch}.v`, `${name}/design.v`, `${name}/cells.v`];
  folder.write(sources[0], adapter(design.name, details.jtag.pins, fault));
  await run('iverilog', ['-s', 'adapter', '-o', scratch, ...sources.filter((file) => existsSync(folder.path(file)))], {
    cwd,
  });
  const chip = spawn('vvp', ['-n', scratch], { cwd });
  const server = createServer({ noDelay: true }, (socket) => {
    for (const stream of [socket, chip.stdin]) stream.on('error', () => undefined);
    socket.pipe(chip.stdin);
    chip.stdout.pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const setUp = [
    'adapter driver remote_bitbang',
    'remote_bitbang host 127.0.0.1',
    `remote_bitbang port ${server.address().port}`,
    'transport select jtag',
    `reset_config ${hasTrst ? 'trst_only' : 'none'}`,
    ...['gdb', 'telnet', 'tcl'].map((service) => `${service}_port disabled`),
    `jtag newtap chip tap -irlen 3 -expected-id ${details.jtag.idcode}`,
    'init',
  ];
  const words = [...setUp, ...commands, 'shutdown'].flatMap((command) => ['-c', command]);
  try {
    const {
      stdout,
      stderr,
      code = 0,
    } = await run('openocd', words, { cwd, maxBuffer: 2 ** 26 }).catch((error) => error);
    return { status: code, printed: stdout + stderr };
  } finally {
    chip.kill();
    server.close();
  }
}
