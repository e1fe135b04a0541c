import type { StoredRun } from '@flow/run';
import {
  writeBsdl,
  writeCHeader,
  writeCocotbTest,
  writeCsv,
  writeSvf,
  writeVcd,
  writeWgl,
  type TesterStream,
} from '@io/patterns';

export interface Form {
  /** What the file is, as a phrase. */
  readonly description: string;
  readonly write: (stream: TesterStream, run: StoredRun) => Iterable<string>;
  /** Set if what plays it cannot keep the times of a fast cycle. */
  readonly isUntimed?: boolean;
}

const BSDL: Form = {
  description: 'the JTAG port, in BSDL',
  write: (_, { model, protocol, periods }) => [writeBsdl(model.circuit.design, protocol, periods)],
};

/** By the extension of the file. */
export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ['csv', { description: 'a table, with a row for each tester cycle', write: writeCsv }],
  ['wgl', { description: 'WGL, with a vector for each tester cycle', write: writeWgl }],
  ['vcd', { description: 'waveforms, as a value change dump', write: writeVcd }],
  ['py', { description: 'a cocotb test', write: (stream, { model }) => writeCocotbTest(stream, model.circuit.design) }],
  ['h', { description: 'a table and a player in C', write: writeCHeader, isUntimed: true }],
  ['svf', { description: 'SVF, for a JTAG adapter', write: writeSvf }],
  ['bsd', BSDL],
  ['bsdl', BSDL],
]);
