import { expect, it } from 'vitest';
import { formatMeasured, formatQuantity, parseLength } from '../../../core/data/units.ts';

it.each([
  [2.206e-10, 'm', '220.6 pm'],
  [-1.5e-6, 'm', '-1.5 µm'],
  [9.99999e-10, 'm', '1 nm'],
  [0.123456, '', '0.1235'],
  [2e-10, '', '2e-10'],
  [NaN, 'm', '–'],
])('writes %d %s as %s', (value, unit, text) => expect(formatQuantity(value, unit)).toBe(text));

it.each([
  [2.20612e-10, 4.2e-13, 'm', '220.6 ± 0.4 pm'],
  [2.20612e-10, 1.23e-13, 'm', '220.61 ± 0.12 pm'],
  [12345, 420, '', '12300 ± 400'],
  [2.20612e-10, 4.2e-13, '', '(2.206 ± 0.004)e-10'],
  [-0.0001, 0.5, '', '0.0 ± 0.5'],
  [0.2206, NaN, '', '0.2206'],
])('rounds %d ± %d %s to %s', (value, std, unit, text) => {
  expect(formatMeasured(value, std, unit)).toBe(text);
});

it.each(['220pm', '0.22 nm', '2.2Å', '2.2\u212b', '2.2A', '2.2e-4um', '2.2e-4µm', '2.2e-10'])(
  'reads the length %s',
  (text) => expect(parseLength(text, 'm')).toBe(2.2e-10),
);

it.each([
  ['', 'm', /not a length/],
  ['0,22', 'm', /not a length/],
  ['1e999', 'm', /not a length/],
  ['3 furlongs', 'm', /not a unit/],
  ['220pm', '', /gives no unit/],
])('refuses the length "%s" for data in "%s"', (text, unit, cause) => {
  expect(() => parseLength(text, unit)).toThrow(cause);
});
