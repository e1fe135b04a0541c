import { createLibrary, readVerilog } from '../src/index.js';

export const library = createLibrary([]);
export const attempt = (text, options = {}) => readVerilog([{ file: 'a.v', text }], { library, ...options });

export async function read(text, options = {}) {
  const result = await attempt(text, options);
  if (result.kind === 'rtl') throw new Error(result.why.message);
  return result.design;
}

export function show(expression) {
  if (!expression) return undefined;
  if (expression.inputs) return `${expression.op}(${expression.inputs.map(show).join(',')})`;
  return String(expression.name ?? expression.value ?? expression.op);
}

/** Each instance as `outputs = cell(inputs)`, with `-` for an open pin. */
export function listing({ instances, nets }) {
  const names = (list) => list.map((net) => nets[net] ?? '-').join(', ');
  return instances.map(({ cell, inputs, outputs }) => `${names(outputs)} = ${cell.name}(${names(inputs)})`);
}

export const storageOf = ({ storage: { kind, clock, next, clear, preset } }) =>
  [kind, show(clock), show(next), show(clear) ?? '-', show(preset) ?? '-'].join(' ');

export const UDPS = `
primitive udp_mux (y, a, b, s); output y; input a, b, s;
  table 0 ? 0 : 0; 1 ? 0 : 1; ? 0 1 : 0; ? 1 1 : 1; 0 0 x : 0; 1 1 x : 1; endtable
endprimitive
primitive udp_dff (q, d, c, rn, sn, notifier); output q; reg q; input d, c, rn, sn, notifier;
  table
    0 (01) ? 1 ? : ? : 0;   1 r 1 ? ? : ? : 1;
    ? (?0) 1 1 ? : ? : -;   * ? 1 1 ? : ? : -;
    ? ? 0 1 ? : ? : 0;      ? ? ? 0 ? : ? : 1;
    ? ? (?1) 1 ? : ? : -;   ? ? 1 (?1) ? : ? : -;
    ? ? ? ? * : ? : x;
  endtable
endprimitive
primitive udp_latch (q, d, gn, r); output q; reg q; input d, gn, r;
  table ? ? 1 : ? : 0; 0 0 0 : ? : 0; 1 0 0 : ? : 1; ? 1 0 : ? : -; endtable
endprimitive`;
