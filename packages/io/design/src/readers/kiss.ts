import { addReset } from '@core/design';
import { InputError } from '@core/diagnostics';
import { encodeStates, readKiss, synthesizeMachine, type Encoding, type StateMachine } from '@core/fsm';
import { readCodes } from '@core/fsm/internal';
import type { SourceFile } from '@io/netlist';
import { readText, type DesignContent, type ReadDesignOptions } from '../options.js';
import { synthesisFor } from '../synthesis.js';
import type { Libraries } from './libraries.js';

async function chooseEncoding(machine: StateMachine, options: ReadDesignOptions): Promise<Encoding | undefined> {
  const word = options.encoding;
  if (word === undefined || word === 'binary' || word === 'gray' || word === 'one-hot') return word;
  const text = await readText(options, word).catch((error: unknown) => {
    if (!(error instanceof InputError) || error.diagnostic.code !== 'unreadable-file') throw error;
    throw new InputError({ ...error.diagnostic, remedy: '--encoding takes binary, gray, one-hot or a file of codes.' });
  });
  return readCodes(text, word, machine.states);
}

export function readMachine(
  { text, file }: SourceFile,
  libraries: Libraries,
  options: ReadDesignOptions,
): Promise<DesignContent> {
  return designOfMachine(readKiss(text, file), libraries, options);
}

/** Synthesizes a state table. The reset comes after the optimization, so that it keeps gates of its own. */
export async function designOfMachine(
  machine: StateMachine,
  libraries: Libraries,
  options: ReadDesignOptions,
): Promise<DesignContent> {
  const codes = encodeStates(machine, await chooseEncoding(machine, options));
  const logic = await synthesisFor(libraries).realize(synthesizeMachine(machine, codes));
  return { design: addReset(logic, codes[0], libraries), table: { machine, codes }, warnings: [] };
}
