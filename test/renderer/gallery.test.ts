import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recipeOf } from '../../electron/ipc/batch.ts';
import { ScanQueue } from '../../electron/main/scan-queue.ts';
import { flattenedThumbnail } from '../../electron/worker/thumbnails.ts';
import { arrange, NO_FILTER, type Arrangement } from '../../renderer/batch/arrange.ts';
import { placeAfter, rowsOnScreen } from '../../renderer/batch/rows.ts';
import { describeStep, type Scan } from '../../renderer/batch/scans.ts';

const fitted = (verdict: string, code = 'any') => ({
  report: { verdict, unit: 'm', unitStep: { value: 2e-10, std: 1e-12 }, diagnostics: [{ code }] },
});
const SCANS = [
  [{ bias: 1, setpoint: { value: 0.2, unit: 'V' }, date: '2024-03-02T23:59:00' }, fitted('check')],
  [{ bias: -2, setpoint: { value: 1e-9, unit: 'A' }, speed: 46.8734e-9 }, fitted('sound')],
  [{}, { error: 'damaged' }],
  [
    { bias: 0, setpoint: { value: 5e-11, unit: 'A' }, date: '2024-03-01' },
    fitted('sound', 'colour-rendering'),
  ],
].map(([scanning, result], index) => ({
  index,
  name: 'ABCD'[index],
  facts: { scanning, width: 10, pixelSize: [1e-9 * (4 - index), 1] },
  result,
})) as unknown as Scan[];

test.each<[Partial<Arrangement>, string]>([
  [{ descending: true }, 'DCBA'],
  [{ sort: 'bias' }, 'BDAC'],
  [{ sort: 'bias', descending: true }, 'ADBC'],
  [{ sort: 'setpoint', descending: true }, 'BDAC'],
  [{ sort: 'size' }, 'DCBA'],
  [{ sort: 'date' }, 'DABC'],
  [{ sort: 'verdict' }, 'BADC'],
  [{ search: ' b' }, 'B'],
  [{ verdict: 'sound' }, 'B'],
  [{ verdict: 'failed' }, 'C'],
  [{ ranges: { bias: { from: 0 } } }, 'AD'],
  [{ ranges: { setpoint: { from: 1e-10, unit: 'A' } } }, 'B'],
  [{ ranges: { setpoint: { unit: 'A' } } }, 'ABCD'],
  [{ ranges: { speed: { from: 46.87e-9, to: 46.87e-9 } } }, 'B'],
  [{ ranges: { size: { from: 20e-9, to: 30e-9 } } }, 'BC'],
  [{ ranges: { date: { from: Date.UTC(2024, 2, 2), to: Date.UTC(2024, 2, 3) - 1 } } }, 'A'],
])('%j shows %s', (change, names) => {
  const shown = arrange(SCANS, { sort: 'name', descending: false, ...NO_FILTER, ...change });
  expect(shown.map(({ name }) => name).join('')).toBe(names);
});

test('a rendering shows no step', () => {
  expect(SCANS.map(describeStep)).toEqual([
    '200.0 ± 1.0 pm',
    '200.0 ± 1.0 pm',
    undefined,
    undefined,
  ]);
});

test('the rows drawn cover the screen, and little more', () => {
  fc.assert(
    fc.property(fc.nat(3000), fc.nat(1000), fc.nat(400_000), (count, height, wanted) => {
      const { first, end } = rowsOnScreen({ count, rowHeight: 100, height }, wanted);
      const top = Math.max(0, Math.min(wanted, count * 100 - height));
      expect(first * 100).toBeLessThanOrEqual(top);
      expect(end * 100).toBeGreaterThanOrEqual(Math.min(top + height, count * 100));
      expect(end - first).toBeLessThanOrEqual(height / 100 + 4);
    }),
    { seed: 1 },
  );
});

test('the keys stay within the gallery', () => {
  const after = (key: string, place: number) =>
    placeAfter(key, place, { count: 10, columns: 4, pageRows: 2 });
  expect([1, 7, 8].map((place) => after('ArrowDown', place))).toEqual([5, 9, 8]);
  expect([2, 6].map((place) => after('ArrowUp', place))).toEqual([2, 2]);
  expect([after('ArrowLeft', 0), after('End', 0), after('a', 0)]).toEqual([0, 9, undefined]);
});

test('the files on screen go first, and each file goes once', async () => {
  const order: number[] = [];
  await new ScanQueue(6, () => (order.length > 0 ? [4, 0, 99, 3] : [])).drain(2, async (index) => {
    order.push(index);
  });
  expect(order).toEqual([0, 4, 3, 1, 2, 5]);
});

test('a quick thumbnail has neither the tilt nor the rows’ offsets, and keeps the gaps', () => {
  const data = Float64Array.from({ length: 80 * 80 }, (_, n) => {
    const [x, y] = [n % 80, Math.floor(n / 80)];
    return y < 2
      ? NaN
      : 3 * x + 50 * Math.sin(y * y) + Number(Math.abs(x - 39) < 10 && y > 20 && y < 60);
  });
  const { width, shades, span } = flattenedThumbnail({ width: 80, height: 80, data }, 40);
  expect([width, shades[0]]).toEqual([40, 0]);
  expect(span).toBeCloseTo(1, 1);
  expect(shades[20 * 40 + 20] - shades[20 * 40 + 2]).toBeGreaterThan(230);
});

test('a recipe leaves the edits of one scan behind', () => {
  const own = { degree: 2, seeds: [], merge: [], drop: [], split: [] };
  expect(recipeOf(own, { unit: 'm' }).settings).toEqual({ degree: 2 });
});
