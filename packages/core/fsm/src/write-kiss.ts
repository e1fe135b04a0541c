import { escapeName } from '@core/netlist';
import type { StateMachine } from './machine.js';

/** A circuit's port may have a name that would end a word or start a comment. */
const asWord = (name: string): string => name.replace(/[\s#]/g, escapeName);

/** A machine as KISS2, with its port names where they are not the usual ones, and its codes if it has any. */
export function writeKiss({ inputs, outputs, states, transitions, codes = [] }: StateMachine): string {
  const labels = (keyword: string, prefix: string, names: readonly string[]): string[] =>
    names.every((name, index) => name === `${prefix}${index}`) ? [] : [`${keyword} ${names.map(asWord).join(' ')}`];
  const nameOf = (state: number | undefined): string => (state === undefined ? '*' : states[state]);
  return [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    ...labels('.ilb', 'in', inputs),
    ...labels('.ob', 'out', outputs),
    `.p ${transitions.length}`,
    `.s ${states.length}`,
    `.r ${states[0]}`,
    ...transitions.map(({ input, from, to, output }) => `${input} ${nameOf(from)} ${nameOf(to)} ${output}`.trim()),
    ...codes.map((code, state) => `.code ${states[state]} ${code}`),
    '.e\n',
  ].join('\n');
}
