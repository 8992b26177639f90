import { expect, it } from 'vitest';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

interface Entry {
  file: string;
  refuse?: string;
  shape: number[];
  min: number;
  max: number;
  mean: number;
  corners: (number | null)[];
  missing: number;
  pixelSize?: number[];
  unit?: string;
  scan?: string;
  axis?: { offset: number; scale: number; unit: string };
}

const entries = sharedJson('files/expected.json') as Entry[];
/** Where the reference describes another height channel than Ledge's default. */
const CHANNELS: Record<string, string> = {
  'spm/srtio3_substrate_noisy.ibw': 'ZSensorRetrace',
  'spm/jpk_image.jpk': 'Height (retrace)',
};
const ledge = useCli(sharedPath('files'));
const values = ({ min, max, mean, corners }: Entry) => [min, max, mean, ...corners];

it.each(entries.filter(({ shape }) => shape))('reads $file', async (expected) => {
  const channel = expected.file in CHANNELS ? ['--channel', CHANNELS[expected.file]] : [];
  const { selected } = json(await ledge('info', expected.file, '--json', ...channel));
  expect([selected.shape, selected.missing]).toEqual([expected.shape, expected.missing]);
  if (expected.unit !== undefined) expect(selected.unit).toBe(expected.unit);
  if (expected.scan) expect(selected.scan).toBe(expected.scan);
  expect(selected.axis?.unit).toBe(expected.axis?.unit);
  if (expected.axis) {
    const { offset, scale } = expected.axis;
    expect(Math.abs(selected.axis.scale / scale - 1)).toBeLessThanOrEqual(0.01);
    expect(Math.abs(selected.axis.offset - offset)).toBeLessThanOrEqual(0.1 * scale);
  }
  const found = values(selected);
  values(expected).forEach((value, i) => {
    expect(found[i] === null).toBe(value === null);
    const error = Math.abs(Number(found[i]) - Number(value));
    expect(error).toBeLessThanOrEqual(1e-4 * (expected.max - expected.min));
  });
  // The reference leaves out the pixel size of spectrum images.
  if (!expected.axis) expect(selected.pixelSize?.length).toBe(expected.pixelSize?.length);
  expected.pixelSize?.forEach((size, i) => {
    expect(Math.abs(selected.pixelSize[i] / size - 1)).toBeLessThanOrEqual(0.01);
  });
});

it.each(entries.filter(({ refuse }) => refuse))('refuses $file', async ({ file, refuse }) => {
  const stderr = `ledge: ${file}: ${refuse}\n`;
  expect(await ledge('info', file, '--json')).toEqual({ status: 1, stdout: '', stderr });
});

it('warns that a colour rendering is not heights', async () => {
  const { diagnostics } = json(await ledge('info', 'spm/bilayer_rgb_render.tif', '--json'));
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'colour-rendering' }));
});
