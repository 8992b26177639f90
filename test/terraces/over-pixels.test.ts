import { describe, expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { overPixels } from '../../core/terraces/hands-free/over-pixels.ts';

// Each loop against a plain statement of it, within one chunk and over several.
describe.each([37, 40_001])('on %i pixels', (size) => {
  const random = new Random(size);
  const below = (limit: number) => () => Math.floor(Math.abs(1e4 * random.normal())) % limit;
  const values = Float32Array.from({ length: size }, (_, n) => (n % 11 ? random.normal() : NaN));
  const labels = Uint16Array.from({ length: size }, below(4));
  const [near, far, outliers] = [20, 256, 2].map((limit) =>
    Uint8Array.from({ length: size }, below(limit)),
  );
  const table = Float64Array.of(NaN, 0.3, -1.1, 2);

  function expectWritten(loop, operands, Type, plain: (n: number) => number | boolean) {
    const written = new Type(size);
    overPixels(loop, { ...operands, writes: [written] });
    const expected = Type.from({ length: size }, (_, n) => Number(plain(n)));
    expect(written.findIndex((value, n) => !Object.is(value, expected[n]))).toBe(-1);
  }

  it('works out values', () => {
    const operands = { reads: [values, labels], tables: [table] };
    expectWritten('subtractByLabel', operands, Float32Array, (n) => values[n] - table[labels[n]]);
    expectWritten('scaleByLabel', operands, Float32Array, (n) => values[n] * table[labels[n]]);
    expectWritten('least', { reads: [near, far] }, Uint8Array, (n) => Math.min(near[n], far[n]));
  });

  it('labels and marks', () => {
    const cuts = Float64Array.of(-Infinity, -0.4, 0.7, Infinity);
    expectWritten(
      'labelBetween',
      { reads: [values], tables: [cuts] },
      Uint16Array,
      (n) => cuts.filter((cut) => values[n] > cut).length,
    );
    expectWritten(
      'markBeyondOrNear',
      { reads: [values, near], numbers: [1.5, 6] },
      Uint8Array,
      (n) => Math.abs(values[n]) > 1.5 || near[n] <= 6,
    );
    const limits = Int32Array.of(0, 3, 9, 256);
    expectWritten(
      'keepDeep',
      { reads: [labels, near, outliers], tables: [limits] },
      Uint16Array,
      (n) => (!outliers[n] && near[n] >= limits[labels[n]] ? labels[n] : 0),
    );
  });

  it('sums', () => {
    const [depths, plainDepths] = [0, 1].map(() => new Uint32Array(4 * 256));
    const [rings, plainRings] = [0, 1].map(() => [0, 1, 2].map(() => new Float64Array(7)));
    overPixels('countDepths', { reads: [labels, far, outliers], tables: [depths] });
    overPixels('sumRings', { reads: [near, far, values], tables: rings, numbers: [15] });
    values.forEach((value, n) => {
      if (!outliers[n]) plainDepths[256 * labels[n] + far[n]]++;
      if (near[n] <= 15 && near[n] < far[n] && !Number.isNaN(value))
        [1, value, value * value].forEach(
          (term, k) => (plainRings[k][Math.floor(near[n] / 3)] += term),
        );
    });
    expect([depths, rings]).toEqual([plainDepths, plainRings]);
  });
});
