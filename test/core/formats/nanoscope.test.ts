import { expect, it } from 'vitest';
import { codesOf } from './codes.ts';
import { expectValues, makeNanoscope, read } from './make-probe.ts';

const UPRIGHT = [4, 5, 6, 1, 2, 3];
const first = async (options: Parameters<typeof makeNanoscope>[0]) =>
  (await read(makeNanoscope(options))).channels[0];

it('reads every channel upright, and prefers the forward heights', async () => {
  const phase = {
    '@2:Image Data': 'S [Phase] "Phase"',
    '@2:Z scale': 'V [Sens. Phase] (0.005 º/LSB) 65536 º',
  };
  const images = [phase, { 'Line Direction': 'Retrace', 'Frame direction': 'Down' }, {}];
  const { channels, defaultChannel, warnings } = await read(makeNanoscope({ images }));
  expect(channels.map(({ name, unit, scan }) => [name, unit, scan])).toEqual([
    ['Phase (Trace)', 'deg', 'lbx'],
    ['Height (Retrace)', 'm', 'rtx'],
    ['Height (Trace)', 'm', 'lbx'],
  ]);
  expect([defaultChannel, warnings]).toEqual([2, []]);
  expectValues(channels[0].data, UPRIGHT);
  expectValues(channels[1].data, [10, 11, 12, 7, 8, 9], 1e-9);
  expect(channels[0].metadata['File list/Version']).toBe('0x07200000');
});

it.each([
  [2, 1e-9],
  [4, 1e-9 / 65536],
])('reads the wide samples of new files that state %d bytes to a pixel', async (stated, count) => {
  const images = [{ 'Bytes/pixel': stated }];
  expectValues(
    (await first({ images, version: '0x09400202', type: 'Int32' })).data,
    UPRIGHT,
    count,
  );
});

it('reads the plain Z scale of old files', async () => {
  const images = [{ '@2:Z scale': undefined, 'Z scale': '65.536 ~m (2345)' }];
  const { data } = await first({ images, version: '0x04220200', title: 'NCAFM image list' });
  expectValues(data, UPRIGHT, 1e-9);
});

it('multiplies millivolts by a sensitivity in volts', async () => {
  const images = [{ '@2:Z scale': 'V [Sens. Zsens] (0.06 mV/LSB) 6553.6 mV' }];
  expectValues((await first({ images })).data, UPRIGHT, 1e-12);
});

it.each([
  ['a 2:1 scan', { 'Aspect Ratio': '2:1' }, 2, [1.5, 2]],
  [
    'a 2:1 scan with both sides stated',
    { 'Aspect Ratio': '2:1', 'Scan Size': '6 3 ~m' },
    2,
    [1.5, 2],
  ],
  ['a square scan of few lines', { 'Scan Size': '6000 nm' }, 2, [3, 2]],
  ['a capture ended early', { 'Aspect Ratio': '1:1' }, 3, [2, 2]],
])('gives the pixel size of %s', async (_, image, lineCount, microns) => {
  const { axes } = await first({ images: [image], lineCount });
  expectValues(
    axes.map(({ scale }) => scale),
    microns,
    1e-6,
  );
});

it('gives NaN for unscanned lines', async () => {
  expectValues((await first({ values: [1, 2, 3, 0, 0, 0] })).data, [NaN, NaN, NaN, 1, 2, 3], 1e-9);
});

it('does not pass off heights without a sensitivity as lengths', async () => {
  const file = await read(makeNanoscope({ images: [{ '@2:Z scale': 'V [Sens. Lost] 1 V' }] }));
  expect([file.channels[0].unit, codesOf(file.diagnostics)]).toEqual([
    'V',
    ['uncalibrated-values'],
  ]);
});

it.each([
  [{ images: [{ 'Data length': 14 }] }, /do not make 3 × 2/],
  [{ images: [{}, { 'Data offset': 1402 }] }, /overlap/],
  [{ images: [{ 'Samps/line': 1e6, 'Data length': 4e6 }] }, /limits/],
  [{ title: 'Ciao force image list' }, /no image/],
])('refuses %j', (options, cause) => expect(read(makeNanoscope(options))).rejects.toThrow(cause));
