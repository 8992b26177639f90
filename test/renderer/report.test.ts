import { expect, test } from 'vitest';
import { level } from '../../core/terraces/level.ts';
import type { ChannelInfo } from '../../electron/ipc/types.ts';
import { picture } from '../../electron/worker/views.ts';
import { colourKey } from '../../renderer/terraces/colour-key.ts';
import { reportText } from '../../renderer/terraces/report-text.ts';
import { formatDeviation } from '../../core/results/shown-tables.ts';
import { exampleWithFaults } from '../core/session/example-with-faults.ts';

// Three terraces with steps of 200 pm, noise of 1.4 pm, and a column halfway up each step.
const [width, height] = [120, 96];
const data = Float32Array.from({ length: width * height }, (_, n) => {
  const x = n % width;
  return 2e-10 * (Math.floor(x / 40) - (x > 0 && x % 40 === 0 ? 0.5 : 0)) + 2e-12 * Math.sin(n * n);
});
const image = { width, height, data };
const result = level({ image });
const channel = { name: 'Z', width, height, frames: 1, unit: 'm' } as ChannelInfo;
const inputs = { settings: {}, regions: [] };

test('a report repeats the warnings of the file, and tells of a calibration', () => {
  const file = { name: 'a.tif', warnings: ['this is a colour rendering'] };
  const { warnings } = reportText(file, { ...channel, zFactor: 1.1 }, inputs, result.report);
  expect(warnings).toContain('This is a colour rendering.');
  expect(warnings.at(-1)).toContain('z calibration');
});

test('a report tells of splits, and its methods of the steps that were switched on', () => {
  const steps = [
    { kind: 'plane', off: true },
    { kind: 'gaussian', sigma: 2 },
  ];
  const processed = { ...channel, processing: { steps, original: channel } } as ChannelInfo;
  const split = {
    settings: {
      split: [
        [
          { x: 1, y: 1 },
          { x: 9, y: 9 },
        ],
      ],
    },
    regions: [],
  };
  const text = reportText({ name: 'a.tif', warnings: [] }, processed, split, result.report);
  expect(text.methods).toContain('processed in these steps: gaussian:2.');
  expect(text.settings).toContainEqual(['Corrections', '1 split']);
});

test('a report gives the verdict, each message once, and what was pinned and removed', () => {
  const { settings, result } = exampleWithFaults.terraces!;
  const file = { name: 'a.tif', warnings: ['The file is cut short.'] };
  const text = reportText(file, channel, { settings, regions: [] }, result!.report);
  expect(text).toMatchObject({
    verdict: 'Check: look first',
    warnings: ['The step may be a double step.', 'The file is cut short.'],
    notes: ['Step at the edges alone: 210 ± 4 pm.', 'The tip changed once.'],
    tables: [
      { title: 'Terraces' },
      { rows: [['1', '80', '12.5%']] },
      { rows: [['1', '2', '1', '-200']] },
    ],
  });
  expect(Object.fromEntries(text.settings)).toMatchObject({
    Removed: 'hum, 1 scar, waviness',
    Corrections: 'step near 200 pm, line jumps are tip changes, scars kept',
  });
  expect(text.methods).toContain('an offset and a slope per scan line, a smooth spline');
});

test.each([
  [184.8, 272, 6, '+185'],
  [-10.02, 195.7, 0.4, '-10.0'],
  [-0.01, 195.7, 0.004, '0.0'],
  [0.123, 200, NaN, '+0.1'],
  [NaN, 200, 1, '–'],
])('a deviation of %d from steps of %d ± %d reads %s', (deviation, step, std, text) => {
  expect(formatDeviation(deviation, step, std)).toBe(text);
});

test('a figure’s key lists each colour once', () => {
  const report = { ...result.report, terraces: Array(22).fill(result.report.terraces[0]) };
  expect(colourKey('terraces', channel, report)).toMatchObject({
    swatches: [
      '7, 14, 21',
      '6, 13, 20',
      '5, 12, 19',
      '4, 11, 18',
      '3, 10, 17',
      '2, 9, 16',
      '1, 8, …',
      'pale: left out',
    ].map((label) => ({ label })),
  });
});

test('the colours of the residual suit the noise, not the step edges', () => {
  const view = {
    image,
    fit: { result },
    fitId: 1,
    problem: inputs,
    layer: 'residual',
    threshold: 0,
  };
  const { range } = picture(view as Parameters<typeof picture>[0]);
  expect(range[1]).toBeGreaterThan(5e-12);
  expect(range[1]).toBeLessThan(15e-12);
});
