import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCalibration } from '../../../core/data/calibration.ts';
import type { Dataset } from '../../../core/data/dataset.ts';
import { formatSetting } from '../../../core/data/scanning.ts';
import { readBytes } from '../../../core/formats/index.ts';
import { FORMATS, withScanning } from '../../../core/formats/registry.ts';
import { isoDate, quantity } from '../../../core/formats/scanning.ts';
import { makeSxm } from './make-spm.ts';

const scanningOf = (format: string, metadata: Record<string, string>, name = 'Z') =>
  withScanning({ name, metadata } as Dataset, format).scanning;

const controller = (on: number) => `\tName\ton\tSetpoint\n\tlog Current\t${on}\t5.000E-11 A`;
const NANONIS = {
  BIAS: '-1.200E+0',
  'Z-CONTROLLER': controller(1),
  SCAN_TIME: '  1.000E-1   3.000E-1',
  REC_DATE: ' 03.04.2021',
  REC_TIME: '09:05:00',
};

test('each channel has the settings of its own direction', async () => {
  const [forward, backward] = (await readBytes(makeSxm(undefined, NANONIS), 'a.sxm')).channels;
  const setpoint = { value: 5e-11, unit: 'A' };
  expect(forward.scanning).toEqual({
    bias: -1.2,
    setpoint,
    speed: 3e-8,
    date: '2021-04-03T09:05:00',
  });
  expect(backward.scanning?.speed).toBe(1e-8);
  expect((await readBytes(makeSxm(), 'a.sxm')).channels[0]).not.toHaveProperty('scanning');
});

test('a setting that was not in force is left out', () => {
  expect(scanningOf('Nanonis SXM', { 'Z-CONTROLLER': controller(0) })).toBeUndefined();
  expect(Object.keys(scanningOf('Nanonis SXM', NANONIS, '[P2]_Z')!)).toEqual(['date']);
  const createc = { SetPoint: '1E-10', FBChannel: '0' };
  expect(scanningOf('Createc DAT', createc)).toEqual({ setpoint: { value: 1e-10, unit: 'A' } });
  for (const change of [{ FBChannel: '4' }, { FBOff: '1' }, { CHMode: '1' }])
    expect(scanningOf('Createc DAT', { ...createc, ...change })).toBeUndefined();
  expect(
    scanningOf('Asylum IBW', { ImagingMode: 'FM', AmplitudeSetpointVolts: '1' }),
  ).toBeUndefined();
});

test('nothing is guessed', () => {
  expect(
    scanningOf('WSxM', { 'Control/Topography Bias': '50', 'Control/Set Point': '1' }),
  ).toBeUndefined();
  expect(scanningOf('Park TIFF', { 'Set point': '13.5 um' })).toBeUndefined();
  const dated = (day: string) =>
    scanningOf('WSxM', { 'General Info/Acquisition time': `${day}/2024, 18:01:29.932` })?.date;
  expect(['05/04', '25/04', '04/25', '04/04'].map(dated)).toEqual([
    undefined,
    '2024-04-25T18:01:29',
    '2024-04-25T18:01:29',
    '2024-04-04T18:01:29',
  ]);
});

test('the bias between two electrodes is the sample’s', () => {
  expect(scanningOf('Park TIFF', { 'Tip bias': '0.5 V', 'Sample bias': '0 V' })).toEqual({
    bias: -0.5,
    biasOn: 'sample',
  });
});

test('dates keep to the calendar and to both clocks', () => {
  expect(isoDate([2020, 2, 29], '12:05:00 AM')).toBe('2020-02-29T00:05:00');
  expect(isoDate([2020, 2, 29], '12:05:00 PM')).toBe('2020-02-29T12:05:00');
  expect(isoDate([2020, 2, 29])).toBe('2020-02-29');
  expect(isoDate([2021, 2, 29], '10:00:00')).toBeUndefined();
  expect(isoDate([21, 2, 3])).toBeUndefined();
});

test('a setting reads back from its text to four digits', () => {
  expect([0, 0.99996, -5e-11].map((value) => formatSetting(value, 'A'))).toEqual([
    '0 A',
    '1 A',
    '-50 pA',
  ]);
  fc.assert(
    fc.property(fc.double({ min: -14, max: 5, noNaN: true }), (power) => {
      const { value, unit } = quantity(formatSetting(10 ** power, 'A'))!;
      return unit === 'A' && Math.abs(value / 10 ** power - 1) < 1e-3;
    }),
    { seed: 1 },
  );
});

test('any text in a header gives finite settings or none', () => {
  const keys = [
    ...Object.keys(NANONIS),
    'SCAN_RANGE',
    'Date',
    'Time',
    'Started',
    'ScanSpeed',
    'Set point',
    'File list/Date',
    'DataSet-Info/Date',
    'Control/Set Point',
    'Sec/line:',
  ];
  const values = fc.oneof(fc.string(), fc.constantFrom('0', '1e999 V', '1.2.3 nA', '99.99.9999'));
  fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...keys), values), (metadata) => {
      for (const { name } of FORMATS)
        expect(JSON.stringify(scanningOf(name, metadata) ?? {})).not.toMatch(/null|undefined|NaN/);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a line scan takes the pixel’s width as its spacing', () => {
  const axes = [5, 8].map((size) => ({ size, offset: 3, scale: 1, unit: 'eV' }));
  const line = { name: 'Line', signal: 'spectrum', axes } as Dataset;
  expect(withCalibration(line, { pixelSize: [2e-9, 7e-9] }).axes).toEqual([
    { size: 5, offset: 0, scale: 2e-9, unit: 'm' },
    axes[1],
  ]);
});
