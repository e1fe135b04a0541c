export { readLibertyTiming, type CellTiming, type TimingArc, type TimingTable } from './liberty/timing.js';
export { recognizeFormat } from './recognize.js';
export { withDesign } from './source.js';
export { chooseTop } from './top.js';
export { verilogName, verilogNames, type VerilogNames } from './verilog/names.js';
export { pinGroups } from './verilog/pin-groups.js';
export { assignOutput, type Spelling } from './verilog/write-logic.js';
export { storageLines } from './verilog/write-storage.js';
export { withWholeCharacters } from './yosys-json/json.js';
