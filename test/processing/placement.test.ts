import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SCAN_ORDERS } from '../../core/data/scan-order.ts';
import { formatSteps } from '../../core/processing/format-step.ts';
import { fourierSpectrum, parseStep, processScan } from '../../core/processing/index.ts';
import { moveSettings } from '../../core/processing/move-settings.ts';
import { keepPlaces } from '../../core/processing/move-steps.ts';
import { peakNear } from '../../core/processing/peak.ts';
import { moveRaster, moveScanOrder, placementOf } from '../../core/processing/placement.ts';
import { moveMeasures } from '../../renderer/terraces/process/move-measures.ts';
import { statesOverBudget } from '../../renderer/terraces/process/undo-budget.ts';
import { picture } from '../terraces/picture.ts';

const steps = (text: string) => text.split(' ').map(parseStep);
const numbered = picture(40, 30, (x, y) => 40 * y + x);
const moveTo = (text: string) => ({
  from: placementOf(numbered),
  to: placementOf(numbered, steps(text)),
});

it('places every pixel, and the scan order, where the steps put them', () => {
  const turns = fc.array(fc.constantFrom('flip:x', 'flip:y', 'turn:90', 'turn:-90', 'turn:180'), {
    maxLength: 3,
  });
  const list = fc
    .tuple(turns, fc.nat(9), fc.nat(9), turns)
    .map(([a, x, y, b]) => [...a, `crop:${x},${y},7,11`, ...b].join(' '));
  fc.assert(
    fc.property(list, fc.constantFrom(...SCAN_ORDERS), (text, scan) => {
      const done = processScan({ image: numbered, scan }, steps(text));
      expect([...moveRaster(moveTo(text), numbered, () => NaN).data]).toEqual([...done.image.data]);
      expect(moveScanOrder(moveTo(text), scan)).toBe(done.scan);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('carries corrections and measures, and names what a crop leaves out', () => {
  const at = (x, y) => ({ x, y });
  const move = moveTo('crop:10,10,20,10 flip:x');
  const { settings, cleared } = moveSettings(move, {
    degree: 3,
    scan: 'lbx',
    seeds: [at(10, 10), at(0, 0)],
    merge: [[at(11, 11), at(35, 11)]],
    drop: [at(29, 19)],
    split: [[at(15, 0), at(15, 14), at(39, 14)]],
  });
  expect(settings).toEqual({
    degree: 3,
    scan: 'rbx',
    seeds: [at(19, 0)],
    drop: [at(0, 9)],
    split: [[at(14, 0), at(14, 4), at(0, 4)]],
  });
  expect(cleared).toEqual(['seeds outside the crop', 'merges outside the crop']);
  const profiles = [at(30, 20), at(31, 20)].map((to) => ({ from: at(10, 10), to, width: 3 }));
  const moved = moveMeasures(move, { profiles, region: [at(12, 12), at(15, 16)] });
  expect(moved.measures).toEqual({
    profiles: [{ from: at(20, 0), to: at(0, 10), width: 3 }],
    region: [at(15, 2), at(18, 6)],
  });
  expect(moved.cleared).toHaveLength(1);
});

it('keeps steps on their part of the surface when a turn moves past them', () => {
  const image = picture(40, 30, (x, y) => Math.sin(x * x + 7 * y * y));
  const before = steps('turn:90 points:3,3,20,5,9,30 notch:6,-9,1.5 crop:2,4,20,25');
  const after = keepPlaces(image, before, [...before.slice(1), before[0]]);
  const [a, b] = [before, after].map((list) => processScan({ image }, list).image.data);
  expect(b).toHaveLength(500);
  expect(Math.max(...a.map((z, n) => Math.abs(z - b[n])))).toBeLessThan(1e-4);
});

it('writes steps as it reads them', () => {
  const text =
    'plane points:1,2,3,4,5,6 polynomial:3 rows:median rows:polynomial:2 scars crop:1,2,3,4 flip:y turn:-90 median:2 gaussian:0.5 notch:-4.25,9,1';
  expect(formatSteps([...steps(text), { kind: 'plane', off: true }]).join(' ')).toBe(text);
});

it('finds a wave in the spectrum with its amplitude, and a notch there removes it', () => {
  const wave = (x, y) => 3e-11 * Math.cos(2 * Math.PI * (0.21 * x - 0.13 * y));
  const image = picture(100, 60, (x, y) => 1e-6 + 1e-10 * x + wave(x, y));
  image.data[77] = NaN;
  const spectrum = fourierSpectrum(image);
  expect(10 ** Math.max(...spectrum.data) / 3e-11).toBeCloseTo(0.95, 1);
  const { x, y } = peakNear(spectrum, { x: 0.2, y: 0.12 }, 0.03);
  expect([x, y]).toEqual([expect.closeTo(0.21, 3), expect.closeTo(0.13, 3)]);
  const notch = { kind: 'notch', x: 100 * x, y: 60 * y, radius: 2 } as const;
  const { data } = processScan({ image: picture(100, 60, wave) }, [notch]).image;
  expect(Math.hypot(...data) / Math.sqrt(3000) / 3e-11).toBeLessThan(0.05);
});

it('shortens undo only when its pictures outgrow their memory', () => {
  const states = (side) =>
    Array.from({ length: 20 }, (_, id) => ({
      channel: { id, width: side, height: side, processing: {} },
    })) as never;
  expect([512, 2048, 8192].map((side) => statesOverBudget(states(side), 19))).toEqual([0, 12, 18]);
});
