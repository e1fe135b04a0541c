import { addReset, designOfNetlist, type Design, type Library } from '@core/design';
import { InputError } from '@core/diagnostics';
import { encodeStates, readKiss, synthesizeMachine, type Encoding, type StateMachine } from '@core/fsm';
import { readCodes } from '@core/fsm/internal';
import { mapNetlist, optimizeNetlist } from '@io/yosys';
import type { Host } from '../command.js';
import type { TextFile } from '../design-file.js';
import { readText, type ReadDesign, type ReadOptions } from '../input.js';
import { readLibraries } from './libraries.js';

async function chooseEncoding(host: Host, machine: StateMachine, word?: string): Promise<Encoding | undefined> {
  if (word === undefined || word === 'binary' || word === 'gray' || word === 'one-hot') return word;
  const text = await readText(host, word).catch((error: unknown) => {
    if (!(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
    throw new InputError({ ...error.diagnostic, remedy: '--encoding takes binary, gray, one-hot or a file of codes.' });
  });
  return readCodes(text, word, machine.states);
}

/** A machine as optimized logic without a reset, in the cells of `--library` if there are any. */
export async function realizeMachine(
  host: Host,
  machine: StateMachine,
  codes: readonly string[],
  options: Pick<ReadOptions, 'library'>,
): Promise<{ logic: Design; library: Library }> {
  const { library, liberty } = await readLibraries(host, options.library);
  const cells = liberty.flatMap((source) => source.cells);
  const netlist = synthesizeMachine(machine, codes);
  const logic = cells.length > 0 ? await mapNetlist(netlist, cells) : designOfNetlist(await optimizeNetlist(netlist));
  return { logic, library };
}

/** Synthesizes a KISS2 table. The reset comes after the optimization, so that it keeps gates of its own. */
export async function readMachine(host: Host, { text, file }: TextFile, options: ReadOptions): Promise<ReadDesign> {
  const machine = readKiss(text, file);
  const codes = encodeStates(machine, await chooseEncoding(host, machine, options.encoding));
  const { logic, library } = await realizeMachine(host, machine, codes, options);
  return { design: addReset(logic, codes[0], { library }), machine: { machine, codes }, library, warnings: [] };
}
