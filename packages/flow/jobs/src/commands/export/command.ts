import { defineCommand } from '../../framework/define.js';
import { printing, runFolder } from '../../shared/options.js';

export const exportRun = defineCommand({
  name: 'export',
  summary: "Write a run's tests for a microcontroller, a simulator or another tester",
  arguments: [
    runFolder,
    {
      name: 'OUTPUT',
      role: 'output',
      description:
        'The file to write: .csv, .wgl, .vcd, .py (a cocotb test), .h (a player in C), or for JTAG .svf or .bsd; each also .gz',
    },
  ],
  options: printing,
  examples: [
    { description: 'Test a chip from a microcontroller', words: 'run tests.h' },
    { description: 'Replay the tests in cocotb', words: 'run test_chip.py' },
    { description: 'Write a compressed table, with a row for each tester cycle', words: 'run cycles.csv.gz' },
  ],
  load: () => import('./job.js'),
});
