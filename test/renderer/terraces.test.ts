import { expect, test } from 'vitest';
import { SCAN_ORDERS, scanPath } from '../../core/data/scan-order.ts';
import { histogramPlot } from '../../renderer/terraces/plots.ts';
import { scanMatrix } from '../../renderer/terraces/settings/scan-path.ts';
import { rectangle, toggleSeed } from '../../renderer/terraces/shapes.ts';
import { readView } from '../../renderer/terraces/view-state.ts';
import {
  initialInputs,
  isOutdated,
  refitInputs,
  withApproach,
} from '../../renderer/terraces/work.ts';

test.each(SCAN_ORDERS)('the diagram of %s follows the path that the solver takes', (scan) => {
  const [a, b, c, d] = scanMatrix(scan);
  const pixel = (x, y) => (a * x + c * y > 0 ? 1 : 0) + (b * x + d * y > 0 ? 2 : 0);
  const { first, pointStride } = scanPath(2, 2, scan);
  expect([pixel(-1, -1), pixel(1, -1)]).toEqual([first, first + pointStride]);
});

test('a rectangle snaps to pixels inside the image', () => {
  const size = { width: 10, height: 10 };
  expect(rectangle({ x: -4, y: 2.4 }, { x: 5.6, y: 30 }, size).map(({ x, y }) => [x, y])).toEqual([
    [0, 2],
    [6, 2],
    [6, 10],
    [0, 10],
  ]);
  expect(rectangle({ x: -4, y: 2 }, { x: -1, y: 8 }, size)).toEqual([]);
});

test('a click adds a seed, and a click near it takes it away', () => {
  const seeds = toggleSeed([], { x: 3.9, y: 4.1 }, 2);
  expect(seeds).toEqual([{ x: 3, y: 4 }]);
  expect(toggleSeed(seeds, { x: 4.5, y: 4 }, 2)).toEqual([]);
});

test('a refit keeps fitted creep, but for a term that the user changed', () => {
  const inputs = (...taus) => ({
    regions: [],
    settings: { decay: taus.map((tau) => ({ kind: 'log', tau })) },
  });
  const fit = {
    decay: [
      { kind: 'log', tau: 11, coef: 1 },
      { kind: 'log', tau: 22, coef: 2 },
    ],
  };
  const work = { inputs: inputs(10, 50, 90), fitted: inputs(10, 20), fit };
  expect(refitInputs(work).settings.decay.map(({ tau }) => tau)).toEqual([11, 50, 90]);
  expect(isOutdated(work)).toBe(true);
  expect(isOutdated({ ...work, inputs: inputs(10, 20) })).toBe(false);
});

test('the histogram keeps its area in the displayed unit', () => {
  const plot = histogramPlot({ centres: [0, 2e-10], density: [1e9, 4e9], components: [] }, 'm');
  const { x, y } = plot.series.at(-1);
  expect(plot.x).toContain('(pm)');
  expect((y[0] + y[1]) * (x[1] - x[0])).toBeCloseTo(1);
});

test('a saved view with one bad value keeps the others', () => {
  expect(readView({ layer: 'residual', threshold: 7 })).toMatchObject({
    layer: 'residual',
    threshold: 0.9,
  });
});

test('changing the approach takes out what the other would refuse', () => {
  const channel = { scan: 'rtx' };
  const start = initialInputs(channel);
  const corrected = {
    ...start,
    settings: {
      ...start.settings,
      edgeWidth: 2,
      drop: [{ x: 0, y: 0 }],
      degree: 4,
      rows: 'tilt',
      stepNear: 1,
      lineJumps: 'steps',
      hum: false,
      scars: true,
      waviness: true,
    },
  };
  const mixture = withApproach(corrected, 'mixture', channel);
  expect(mixture.settings).toEqual({
    approach: 'mixture',
    distribution: 'cauchy',
    degree: 4,
    decay: [],
    scan: 'rtx',
    rows: 'none',
  });
  expect(withApproach({ ...mixture, labels: { id: 1 } }, 'hands-free', channel)).toEqual(start);
});
