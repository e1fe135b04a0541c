import { evaluate } from '@core/design';

/** The values of an expression as the pins count up in binary, the last one fastest. `state` may be one of them. */
export function truthTable(expression, pins) {
  const row = (values) => {
    const pin = (name) => (pins.includes(name) ? (values >> (pins.length - 1 - pins.indexOf(name))) & 1 : 'X');
    return evaluate(expression, pin, pin('state'));
  };
  return expression && Array.from({ length: 1 << pins.length }, (_, values) => row(values)).join('');
}

/** All that a cell does, in a form that does not depend on how its functions are written. */
export function behaviour({ inputs, outputs, storage, scan }) {
  const pins = [...[...inputs].sort(), 'state'];
  const tables = (...expressions) => expressions.map((expression) => truthTable(expression, pins));
  return {
    pins,
    outputs: Object.fromEntries(outputs.map(({ name, value, enable }) => [name, tables(value, enable)])),
    storage: storage && [storage.kind, ...tables(storage.clock, storage.next, storage.clear, storage.preset)],
    scan,
  };
}
