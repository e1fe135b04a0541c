export { writeAtalantaPatterns } from './atalanta.js';
export type { TestCycle } from './chain-data.js';
export { writeCHeader } from './export/c-header.js';
export { writeCocotbTest } from './export/cocotb.js';
export { writeCsv } from './export/csv.js';
export { writeVcd } from './export/vcd.js';
export { writeWgl } from './export/wgl.js';
export type { FailLog, Failure, LoggedRun, TestValue } from './fail-log/log.js';
export { readFailLog, type FailLogOptions } from './fail-log/read.js';
export { readFalsePaths, writeFalsePaths } from './false-paths.js';
export { readFaultList } from './fault-list.js';
export { plainCell, writeFaults } from './faults.js';
export { writeBsdl } from './jtag/bsdl.js';
export { writeSvf } from './jtag/svf.js';
export { readPatterns, writePatterns } from './native.js';
export {
  periodsOf,
  ratedPeriod,
  type CycleTiming,
  type Periods,
  type RatedTiming,
  type Timing,
  type Waveform,
} from './periods.js';
export { readProtocol, writeProtocol, type RunProtocol } from './protocol.js';
export { readAtalantaPatterns, type ReadAtalantaPatterns } from './rows.js';
export { writeScanDef } from './layout/scan-def.js';
export { writeSdc, type SdcMode, type SdcOptions } from './layout/sdc.js';
export { readStil, type ReadStil, type StilOptions } from './stil/read.js';
export { writeStil } from './stil/write.js';
export { TesterStream, type Observation, type TesterCycle, type TesterPin } from './stream.js';
export { writeTestbench } from './testbench/write.js';
export { readVcd, type ReadVcd, type VcdOptions } from './vcd/read.js';
