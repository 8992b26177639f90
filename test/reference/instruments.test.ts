import { expect, it } from 'vitest';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

const entries = sharedJson('instruments/expected.json');
const ledge = useCli(sharedPath('instruments'));
/** Where the reference describes another channel than Ledge's default. */
const CHANNELS = {};
/** The peers give some axes in another multiple of the unit. */
const MULTIPLES = { keV: 1e3, mV: 1e-3, nm: 1e-9 };
const values = ({ min, max, mean, corners }, wanted) => [
  min,
  max,
  mean,
  ...(wanted.corners ? corners : []),
];

it.each(entries.filter(({ shape }) => shape))('reads $file', async (expected) => {
  const channel = expected.file in CHANNELS ? ['--channel', CHANNELS[expected.file]] : [];
  const { selected, warnings } = json(await ledge('info', expected.file, '--json', ...channel));
  expect(selected.shape).toEqual(expected.shape);
  for (const field of ['missing', 'unit', 'scan'].filter((field) => field in expected))
    expect(selected[field], field).toBe(expected[field]);
  if (expected.warns) expect(warnings).not.toEqual([]);
  if (expected.axis) {
    const factor = (MULTIPLES[selected.axis.unit] ?? 1) / (MULTIPLES[expected.axis.unit] ?? 1);
    const { offset, scale } = expected.axis;
    expect(Math.abs((factor * selected.axis.scale) / scale - 1)).toBeLessThanOrEqual(0.01);
    expect(Math.abs(factor * selected.axis.offset - offset)).toBeLessThanOrEqual(
      0.1 * Math.abs(scale),
    );
  }
  expected.pixelSize?.forEach((size, i) => {
    expect(Math.abs(selected.pixelSize[i] / size - 1)).toBeLessThanOrEqual(0.01);
  });
  if (expected.min === undefined) return;
  const found = values(selected, expected);
  values(expected, expected).forEach((value, i) => {
    expect(found[i] === null).toBe(value === null);
    expect(Math.abs(found[i] - value), `value ${i}`).toBeLessThanOrEqual(
      1e-4 * (expected.max - expected.min),
    );
  });
});

it.each(entries.filter(({ refuse }) => refuse))('does not level $file', async ({ file }) => {
  expect(await ledge('level', file)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^ledge: .*\n$/),
  });
});
