import { Random } from '@core/execution';
import { readPlacement } from '@io/netlist';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { insertScan } from '../src/index.js';
import { distance, shortPath } from '../src/short-path.js';

const lengthOf = (points) => points.slice(1).reduce((sum, point, index) => sum + distance(points[index], point), 0);

test('a path through a shuffled grid is within 15% of the shortest', () => {
  const points = new Random(1).shuffle(Array.from({ length: 900 }, (_, index) => [index % 30, Math.floor(index / 30)]));
  const path = shortPath(points);
  expect(path.toSorted((a, b) => a - b)).toEqual([...points.keys()]);
  expect(lengthOf(path.map((index) => points[index]))).toBeLessThan(1.15 * 899);
});

test('a path begins near its start, and takes points that coincide', () => {
  const points = [
    [0, 0],
    [5, 0],
    [5, 0],
    [9, 0],
  ];
  expect(shortPath(points, [20, 0]).map((index) => points[index][0])).toEqual([9, 5, 5, 0]);
});

const DEF = `VERSION 5.8 ; DIVIDERCHAR "|" ; BUSBITCHARS "<>" ; # not ; a statement
UNITS DISTANCE MICRONS 1000 ;
COMPONENTS 3 ;
- u|f\\[0\\] DFF_X1 + SOURCE NETLIST + PLACED ( 0 0 ) N ;
- g DFF_X1 + FIXED ( 90000 0 ) FS ;
- h DFF_X1
  + PLACED ( 10000 0 ) N ;
END COMPONENTS
PINS 1 ; - si<0> + NET si + LAYER m1 ( 0 0 ) ( 1 1 ) + PLACED ( 99000 0 ) N ; END PINS
END DESIGN`;

test('the chain follows a placement from its scan input, and a flip-flop without a place comes last', async () => {
  const body = ['lost', '\\u/f[0] ', 'g', 'h']
    .map((name, at) => `DFF_X1 ${name}(.CK(ck), .D(a), .Q(q${at}));`)
    .join(' ');
  const { design, details, warnings } = insertScan(await circuitOf(top(body)), {
    placement: readPlacement(DEF, 'a.def'),
    input: 'si[0]',
  });
  expect(design.scan.chains[0].cells).toEqual(['g', 'h', 'u/f[0]', 'lost']);
  expect(details.wireLength).toEqual({ placed: 90, netlistOrder: 170 });
  expect(warnings).toMatchObject([{ code: 'netlist-mismatch', message: expect.stringContaining('"lost"') }]);
});

test.each([
  [DEF.replace('90000', 'far'), 'a.def:5:22'],
  [DEF.slice(0, DEF.indexOf('END')), 'COMPONENTS has no END'],
  [DEF.replaceAll(/PLACED|FIXED/g, 'UNPLACED'), 'places no cell'],
])('a bad placement is refused', (text, message) => {
  expect(() => readPlacement(text, 'a.def')).toThrow(message);
});
