import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/data/errors.ts';
import { readOwnBytes } from '../../../core/formats/read.ts';
import { codesOf } from './codes.ts';
import {
  channelsOn,
  makeLog,
  makeMatrixData,
  makeSm4,
  marked,
  saved,
  scannerSet,
} from './make-rhk-omicron.ts';

const read = (bytes: Uint8Array, name = 'a.sm4', beside: Record<string, Uint8Array> = {}) =>
  readOwnBytes(bytes, name, {
    folder: {
      names: () => Promise.resolve(Object.keys(beside)),
      read: (other) => Promise.resolve(beside[other]),
    },
  });
const count = (length: number) => Array.from({ length }, (_, n) => n + 1);

describe('RHK SM4', () => {
  it.each([
    [-4, [14, 12, 18, 16], 'ltx'],
    [4, [18, 16, 14, 12], 'lbx'],
  ])('turns a scan with a y step of %d upright', async (y, values, scan) => {
    const [image] = (await read(makeSm4(2, count(4), [-2, y]))).channels;
    expect([...image.data]).toEqual(values);
    expect(image).toMatchObject({
      scan,
      axes: [{ scale: 4 }, { scale: 2 }],
      location: { centre: [1, 3], angle: 0 },
      scanning: { bias: 0.25, speed: 4, date: '2021-08-13T19:08:26' },
    });
  });

  it('keeps a stopped line of spectra as a list, on a rising axis', async () => {
    const points = count(3).map((n) => [n, 2 * n]);
    const [line] = (await read(makeSm4(2, [1, 2, 3, 4, 0, 0], [-0.5, 1], points))).channels;
    expect([...line.data]).toEqual([14, 12, 18, 16, NaN, NaN]);
    expect(line).toMatchObject({ signal: 'spectrum', location: { points } });
    expect(line.axes[1]).toEqual({ size: 2, offset: 0.5, scale: 0.5, unit: 'V' });
  });

  it('lays out a grid that was run in a zigzag, with two sweeps at each place', async () => {
    const points = [0, 1, 2, 2, 1, 0].flatMap((x, n) => count(2).map(() => [x, n < 3 ? 0 : 5]));
    const { channels } = await read(makeSm4(1, count(12), [1, 1], points));
    expect(channels.map(({ data }) => [...data].map((value) => (value - 10) / 2))).toEqual([
      [11, 9, 7, 1, 3, 5],
      [12, 10, 8, 2, 4, 6],
    ]);
    expect(channels[0].axes).toMatchObject([{ size: 2, scale: 5 }, { size: 3, scale: 1 }, {}]);
    expect(channels[0].location).toEqual({ centre: [1, 2.5], angle: 0 });
  });
});

const [IMAGE, CURVE] = ['a--1_1.Z_mtrx', 'a--1_1.I(V)_mtrx'];
const LOGS = {
  'a_0001.mtrx': makeLog(
    scannerSet({ X_Offset: 10, Y_Offset: 20, Angle: 90, X_Retrace: 1, Subgrid_Match_Mode: 1 }),
    scannerSet({ Points: 4, Lines: 4, Subgrid_X: 2, Subgrid_Y: 2, Width: 6, Height: 9 }),
    channelsOn([0, 2], [0, 3], [1, -1]),
    saved(IMAGE),
  ),
  'a_0002.mtrx': makeLog(
    marked('MTRX$STS_LOCATION-1,1;1,2%%0%%'),
    saved(CURVE),
    scannerSet({ X_Offset: 99 }),
  ),
};
const matrixOf = (length: number, planned?: number) =>
  makeMatrixData(
    count(length).map((n) => 2 * n + 1),
    planned,
  );

describe('Omicron Matrix', () => {
  it('turns all four passes of a stopped scan upright', async () => {
    const { channels } = await read(matrixOf(11, 16), IMAGE, LOGS);
    expect(channels.map(({ scan, data }) => [scan, ...data])).toEqual([
      ['lbx', 5, 6, 1, 2],
      ['rbx', 8, 7, 4, 3],
      ['ltx', 9, 10, NaN, NaN],
      ['rtx', NaN, 11, NaN, NaN],
    ]);
    expect(channels[0].axes).toMatchObject([{ scale: 3 }, { scale: 2 }]);
  });

  it('reads both sweeps, with the settings of their moment in a second log', async () => {
    const { channels } = await read(matrixOf(4), CURVE, LOGS);
    expect(channels.map(({ data, axes }) => [...data, axes[0].offset, axes[0].scale])).toEqual([
      [1, 2, 1, -2],
      [3, 4, -1, 2],
    ]);
    expect(channels[0].location).toEqual({ points: [[8, 21]] });
  });

  it('reads a stopped grid as a spectrum image', async () => {
    const [grid] = (await read(matrixOf(12, 16), CURVE, LOGS)).channels;
    expect([...grid.data]).toEqual([9, 10, NaN, NaN, 1, 2, 5, 6]);
    expect(grid.axes).toMatchObject([{ scale: 6 }, { scale: 4 }, { unit: 'V' }]);
  });

  it.each([
    [IMAGE, 'image'],
    [CURVE, 'spectrum'],
  ])('opens %s alone in raw counts', async (name, signal) => {
    const { channels, diagnostics } = await read(matrixOf(16), name);
    expect(channels[0]).toMatchObject({ signal, unit: '' });
    expect(codesOf(diagnostics)).toEqual(['uncalibrated-values']);
    expect(diagnostics[0].message).toContain('a_0001.mtrx');
  });

  it('says what to open instead of a parameter file', async () => {
    await expect(read(LOGS['a_0001.mtrx'], 'a_0001.mtrx')).rejects.toThrow('.Z_mtrx');
  });
});

const SM4 = makeSm4(2, count(4), [-1, 1]);
const LOG = LOGS['a_0001.mtrx'];

describe.each([
  ['an SM4 file', SM4, [42, 70, 178, 182], (bytes: Uint8Array) => read(bytes)],
  ['a Matrix file', matrixOf(16), [36, 60, 64, 96], (b: Uint8Array) => read(b, IMAGE, LOGS)],
])('%s', (_, whole, sizesAt, open) => {
  it('is refused when cut short', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(whole.length - 1), async (end) => {
        await expect(open(whole.subarray(0, end))).rejects.toThrow(InputError);
      }),
      { seed: 15 },
    ));

  it('is refused when a size is false', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...sizesAt), fc.integer({ min: 2000 }), async (at, size) => {
        const bytes = Buffer.from(whole);
        bytes.writeInt32LE(size, at);
        await expect(open(bytes)).rejects.toThrow(InputError);
      }),
      { seed: 15 },
    ));
});

it('opens or refuses in one line, whichever byte of a parameter file is wrong', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(LOG.length - 1), fc.nat(255), async (at, byte) => {
      const log = Buffer.from(LOG);
      log[at] = byte;
      await read(matrixOf(16), IMAGE, { 'a_0001.mtrx': log }).catch((error: Error) => {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).not.toContain('\n');
      });
    }),
    { seed: 15, numRuns: 200 },
  ));
