import { describe, expect, it } from 'vitest';
import { readKiss, writeKiss } from '../src/index.js';
import { readCodes } from '../src/internal.js';

const read = (text) => readKiss(text.replaceAll(';', '\n'), 'dir/m.kiss2');
function failure(action) {
  try {
    action();
  } catch ({ diagnostic }) {
    return diagnostic;
  }
}

describe('readKiss', () => {
  it('keeps rows as cubes, with the reset state first', () => {
    expect(read('.i 2;.o 1;.p 2;.s 2;.r b;0- a b 1;x1 b a -;.e')).toEqual({
      name: 'm',
      inputs: ['in0', 'in1'],
      outputs: ['out0'],
      states: ['b', 'a'],
      transitions: [
        { input: '0-', from: 1, to: 0, output: '1' },
        { input: '-1', from: 0, to: 1, output: '-' },
      ],
    });
  });

  it('takes ANY for every state, and drops the code that SIS gives it', () => {
    expect(read('0 ANY a 0;1 a ANY 1;.code a 0;.code ANY 2')).toEqual(read('0 * a 0;1 a * 1;.code a 0'));
  });

  it.each([';.i 1 ;.o 1;0 a b 1;1 b a 0', '0\ta b 1 # go\r\n\r\n 1 b a 0\r\n.END', '0 a b 1\r1 b a 0'])(
    'reads %j',
    (text) => expect(read(text)).toEqual(read('.i 1;.o 1;.p 2;.s 2;.r a;0 a b 1;1 b a 0;.e')),
  );

  it('takes * for any state, and resets to the first state that is named', () => {
    const { states, transitions } = read('1 * b 0;0 a * 1;0 b 0 1');
    expect(states).toEqual(['b', 'a', '0']);
    expect(transitions.map(({ from, to }) => `${from} ${to}`)).toEqual(['undefined 0', '1 undefined', '0 2']);
  });

  it('accepts rows that overlap and agree', () => {
    expect(read('1- a b 1-;-1 a b -0;11 a * 10').transitions).toHaveLength(3);
  });

  it.each([
    ['1- a b 0;00 a a 0;-1 a c 0', /lines 1 and 3 .* "11" they go to both "b" and "c"/],
    ['.i 1;- b a 00;1 * a -1', /lines 2 and 3 .* state "b" .* "out1"/],
  ])('names both lines of %j', (text, message) => {
    expect(failure(() => read(text))).toMatchObject({
      code: 'contradictory-rows',
      message: expect.stringMatching(message),
    });
  });

  it.each([
    ['.i 2;0 a b 1', 'syntax', 2],
    ['0 a b 1;2 b a 1', 'syntax', 2],
    ['0 a b 1;1 a b', 'syntax', 2],
    ['.p 3;0 a b 1', 'syntax', 1],
    ['0 a b 1;.r c', 'syntax', 2],
    ['0 a b 1;.e;1 a b 1', 'syntax', 3],
    ['.i 1;.i 1;0 a b 1', 'syntax', 2],
    ['.ilb x;.ob x;0 a b 1', 'duplicate-name', 2],
    ['0 a b 1;.code a 0;.code b 0', 'bad-encoding', 3],
    ['.i 1', 'empty-file', undefined],
  ])('refuses %j', (text, code, line) => {
    const diagnostic = failure(() => read(text));
    expect([diagnostic.code, diagnostic.location.line]).toEqual([code, line]);
  });
});

describe('writeKiss', () => {
  it.each([
    '.r b;1- * b 0-;00 a * 11',
    '.ilb go;.ob done;0 a b 1;.code a 10;.code b 01',
    '.i 0;.o 1;a b 1;b a 0',
    '.i 1;.o 0;1 a b',
  ])('writes %j so that it reads back the same', (text) => {
    expect(readKiss(writeKiss(read(text)), 'm.kiss2')).toEqual(read(text));
  });

  it('keeps a port name one word', () => {
    expect(read(writeKiss({ ...read('0 a b 1'), inputs: ['a #1'] })).inputs).toEqual(['a%20%231']);
  });
});

describe('readCodes', () => {
  const codes = (text) => readCodes(text.replaceAll(';', '\n'), 'codes.txt', ['a', 'b']);

  it('reads a state and its code a line', () => {
    expect(Object.fromEntries(codes('# mine;b 01;.code a 10'))).toEqual({ a: '10', b: '01' });
  });

  it.each([
    ['a 0', 'bad-encoding', undefined],
    ['a 0;b 11', 'bad-encoding', 2],
    ['a 0;b 2', 'bad-encoding', 2],
    ['a 00;c 11;b 01', 'bad-encoding', 2],
    ['a 0;a 1', 'syntax', 2],
    ['a', 'syntax', 1],
  ])('refuses %j', (text, code, line) => {
    const { location, ...diagnostic } = failure(() => codes(text));
    expect([diagnostic.code, location.file, location.line]).toEqual([code, 'codes.txt', line]);
  });
});
