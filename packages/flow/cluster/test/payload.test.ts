import { expect, test } from 'vitest';
import { placeOf } from '../src/connection.js';
import { decode, encode } from '../src/payload.js';

test('typed arrays survive, views of larger ones included', () => {
  const value = {
    view: new Int32Array(9000).map((_, i) => -i).subarray(3),
    list: [Float32Array.of(0.1), new Uint8Array(), 'é'],
  };
  expect(decode(encode(value))).toEqual(value);
});

test.for(['redis://:se/cret@host', 'redis://:se#cret@host', 'redis://:cret%@host', 'http://:cret@host', 'cret@host'])(
  '%s is refused without being shown',
  (url) =>
    expect(() => placeOf({ url })).toThrow(expect.objectContaining({ message: expect.not.stringContaining('cret') })),
);
