import { describe, expect, it } from 'vitest';
import { pixelSize, readBytes, type Dataset } from '../../../core/formats/index.ts';
import { codesOf } from './codes.ts';
import { counting, expectCorruptionHandled, expectEveryCutRefused, makeDat } from './make-spm.ts';

const read = (...args: Parameters<typeof makeDat>) => readBytes(makeDat(...args), 'any.name');
const inUnitsOf = (unit: number, { data }: Dataset) =>
  [...data].map((value) => Number((value / unit).toPrecision(9)));
const pixelInNm = (dataset: Dataset) =>
  pixelSize(dataset)!.map((size) => Number((1e9 * size).toPrecision(9)));

describe.each(['Parameter', 'Paramet32', 'Paramco32'])('[%s]', (variant) => {
  it('reads every channel and direction', async () => {
    const { format, channels, warnings } = await read(variant);
    expect([format, warnings]).toEqual(['Createc DAT', []]);
    expect(channels.map(({ name, unit }) => `${name} ${unit}`)).toEqual([
      'Topography (Forward) m',
      'Current (Forward) A',
      'Topography (Backward) m',
      'Current (Backward) A',
    ]);
    const units = [1e-10, 10 / 2 ** 19 / 1e9];
    expect(channels.flatMap((channel, k) => inUnitsOf(units[k % 2], channel))).toEqual(counting(4));
    expect(pixelInNm(channels[0])).toEqual([1, 2]);
    expect(channels[0].metadata).toMatchObject({ comment: 'Höhe in Å', GainZ: '10' });
  });

  it('refuses a file that is cut short', () => expectEveryCutRefused(makeDat(variant)));
  it('survives corruption', () => expectCorruptionHandled(makeDat(variant)));
  it('checks the size against the data', () =>
    expect(
      read(variant, undefined, { 'Num.X / Num.X': '8000', 'Num.Y / Num.Y': '8000' }),
    ).rejects.toThrow(/ends before its data/));
});

it('names the channels by the selection', async () => {
  const { channels, diagnostics } = await read('Paramet32', counting(2), {
    'Channels / Channels': '2',
    'Channelselectval / Channelselectval': '6',
  });
  expect(channels.map(({ name, unit }) => [name, unit])).toEqual([
    ['Current (Forward)', 'A'],
    ['Signal 2 (Forward)', ''],
  ]);
  expect(codesOf(diagnostics)).toEqual(['no-height-channel']);
});

it('gives NaN for the lines of a stopped scan', async () => {
  const { channels } = await read(
    'Paramco32',
    counting(4).map((value, n) => (n % 6 < 3 ? value : 0)),
  );
  expect(inUnitsOf(1e-10, channels[2])).toEqual([13, 14, 15, NaN, NaN, NaN]);
});

it('takes the shape of a pixel from the steps when there are fewer lines than the length says', async () => {
  const steps = {
    'Delta X': '8',
    'Delta Y': '8',
    GainX: '3',
    GainY: '3',
    Xpiezoconst: '40',
    YPiezoconst: '40',
  };
  expect(pixelInNm((await read('Paramet32', undefined, steps)).channels[0])).toEqual([1, 1]);
});

it('says when heights are in counts, or rest on an assumption', async () => {
  const { channels, diagnostics } = await read('Paramet32', undefined, { ZPiezoconst: '' });
  expect([channels[0].unit, channels[0].data[1], codesOf(diagnostics)]).toEqual([
    '',
    2,
    ['uncalibrated-values'],
  ]);
  const unstated = await read('Parameter', undefined, { 'DAC-Type': '' });
  expect(codesOf(unstated.diagnostics)).toEqual(['assumed-scale']);
});

it('reads a compressed stream that other bytes follow', async () => {
  const bytes = Buffer.concat([makeDat('Paramco32'), Buffer.alloc(70_000, 'more')]);
  expect(await readBytes(bytes, '')).toEqual(await read('Paramco32'));
});

it('refuses a wrong checksum, and far more data than announced', async () => {
  const bytes = makeDat('Paramco32');
  bytes[bytes.length - 1] ^= 1;
  await expect(readBytes(bytes, '')).rejects.toThrow(/checksum/);
  await expect(read('Paramco32', Array(2 ** 19).fill(1))).rejects.toThrow(/more data than/);
});
