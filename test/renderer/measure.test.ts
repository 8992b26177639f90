import { expect, test } from 'vitest';
import { lineProfile } from '../../core/processing/profile.ts';
import {
  bandOf,
  cursorsOf,
  distanceToLine,
  shifted,
} from '../../renderer/terraces/measure/geometry.ts';
import { readMeasures } from '../../renderer/terraces/measure/measures.ts';
import { peakAt } from '../../renderer/terraces/measure/peaks.ts';
import { widthPlot } from '../../renderer/terraces/plots.ts';
import { readView } from '../../renderer/terraces/view-state.ts';
import { picture } from '../terraces/picture.ts';

const line = { from: { x: 0.5, y: 0.5 }, to: { x: 10.5, y: 5.5 }, width: 1 };

test('a released view opens with its line as a profile, and its plots', () => {
  const view = { line: [line.from, line.to], plot: 'profile', trace: 'mStep' };
  expect(readMeasures(view)).toEqual({ profiles: [line] });
  expect(readView(view)).toMatchObject({ plot: 'histogram', trace: 'mStep' });
  expect(readView(view)).not.toHaveProperty('line');
  expect(readView({ plot: 'creep' }).plot).toBe('creep');
  expect(readMeasures({ line: null })).toEqual({ profiles: [] });
});

test('bad cursors or a bad region do not lose the profiles', () => {
  expect(
    readMeasures({ measures: { profiles: [{ ...line, cursors: [2, 0] }], region: 1 } }),
  ).toEqual({ profiles: [line] });
});

test('the cursors on the picture are on points of the profile', () => {
  const { distance } = lineProfile(
    picture(11, 6, () => 0),
    { x: 0, y: 0 },
    { x: 10, y: 5 },
  );
  expect(
    cursorsOf({ ...line, cursors: [0.33, 0.96] }).map((share) => share * distance[10]),
  ).toEqual([distance[3], distance[10]]);
});

test('the band is square to the line on the surface when pixels are not square', () => {
  const {
    corners: [a, b, , d],
    length,
    breadth,
  } = bandOf({ ...line, width: 4 }, [1, 2]);
  expect(length).toBeCloseTo(Math.hypot(10, 10));
  expect((b.x - a.x) * (d.x - a.x) + 4 * (b.y - a.y) * (d.y - a.y)).toBeCloseTo(0);
  expect(Math.hypot(d.x - a.x, d.y - a.y)).toBeCloseTo(4);
  expect(Math.hypot(d.x - a.x, 2 * (d.y - a.y))).toBeCloseTo(breadth);
});

test('a line is found as it looks on the screen, and is not moved off the picture', () => {
  const size = { width: 12, height: 8, pixelSize: [1, 2] as [number, number] };
  expect(distanceToLine({ x: 10.5, y: 0.5 }, line, size)).toBeCloseTo(Math.hypot(5, 5));
  expect(distanceToLine({ x: 13.5, y: 7.5 }, line, size)).toBeCloseTo(5);
  expect(shifted([line.from, line.to], { x: 0, y: 0 }, { x: 9, y: -9 }, size)).toEqual([
    { x: 1.5, y: 0.5 },
    { x: 11.5, y: 5.5 },
  ]);
});

test('a click picks the nearest peak, and none in a gap', () => {
  const peaks = [0, 10, 12].map((loc) => ({ loc, scale: 0.5 }));
  expect([-1, 5, 10.9, 11.1].map((at) => peakAt(peaks, at, 0.2))).toEqual([0, undefined, 1, 2]);
});

test('the widths are plotted at their bins’ centres', () => {
  const { x, series } = widthPlot({ binWidth: 2e-9, shares: [0.25, 0.75] });
  expect(x).toBe('Terrace width (nm)');
  expect(series[0]).toMatchObject({ x: [1, 3, 5].map((at) => expect.closeTo(at)), y: [25, 75, 0] });
});
