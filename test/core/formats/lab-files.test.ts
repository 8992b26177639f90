import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { conductanceOf } from '../../../core/data/conductance.ts';
import { placesOnScan } from '../../../core/data/location.ts';
import { encodeImage, openFile, pixelSize, readBytes } from '../../../core/formats/index.ts';
import { useScratch } from '../../support/scratch.ts';
import { makeTiff } from './make-tiff.ts';

const scratch = useScratch();
const tiff = (tags = {}) =>
  makeTiff([{ width: 4, values: [1, 2, 3, 4, 5, 6, 7, 8], type: 'Uint8', tags }]);
const nanometres = ({ channels }) =>
  pixelSize(channels[0])?.map((size) => +(size * 1e9).toPrecision(6));
const sightX = (mode) => ({
  270: `<TemReporter><Eos><EosMode>eosTEM</EosMode></Eos><ImageFormingSystem><ModeString>${mode}</ModeString><SelectorValue>50000</SelectorValue></ImageFormingSystem></TemReporter>`,
  282: { double: 1000 },
  283: { double: 1000 },
  296: [3],
});

it.each([
  ['FEI', { 34682: '[Scan]\r\nPixelWidth=4.5e-008\r\nPixelHeight=9e-008\r\n' }, [45, 90]],
  [
    'Zeiss',
    {
      34118:
        '0\r\nAP_PIXEL_SIZE\r\nPixel Size = 9 nm\r\nAP_IMAGE_PIXEL_SIZE\r\nImage Pixel Size = 2.615 nm\r\n',
    },
    [2.615, 2.615],
  ],
  [
    'older Zeiss',
    { 34118: 'AP_PIXEL_SIZE\r\nPixel Size = 9 nm\r\nAP_WIDTH\r\nWidth = 2 um\r\n' },
    [500, 500],
  ],
  ['JEOL SightX', sightX('MAG'), [0.2, 0.2]],
  ['JEOL diffraction', sightX('DIFF'), undefined],
])('takes the pixel size of a %s TIFF', async (_, tags, size) => {
  expect(nanometres(await readBytes(tiff(tags), 'a.tif'))).toEqual(size);
});

it.each([
  [4, [50, 50]],
  [8, undefined],
])('takes JEOL notes for %i columns only if the picture has as many', async (columns, size) => {
  writeFileSync(scratch('sem.tif'), tiff());
  writeFileSync(
    scratch('sem.txt'),
    `$CM_FULL_SIZE ${columns} 2\r\n$$SM_MICRON_BAR 200\r\n$$SM_MICRON_MARKER 10um\r\n`,
  );
  expect(nanometres(await openFile(scratch('sem.tif')))).toEqual(size);
});

it.each(['gwy', 'tiff'] as const)(
  'keeps values, gaps, scale and scan order through %s',
  async (format) => {
    const axes = [2, 3].map((size) => ({ size, offset: 0, scale: size * 1e-9, unit: 'm' }));
    const image = {
      name: 'Höhe',
      data: Float64Array.of(1, NaN, 3, 4, 5, 6),
      axes,
      signal: 'image',
      unit: 'm',
      scan: 'rtx',
      metadata: {},
    };
    const file = await readBytes(encodeImage(image, format), 'a');
    expect(file.channels).toMatchObject([{ name: 'Höhe', unit: 'm', scan: 'rtx' }]);
    expect([[...file.channels[0].data], nanometres(file), file.warnings]).toEqual([
      [...image.data],
      [3, 2],
      [],
    ]);
  },
);

it('differentiates a current against a falling bias in mV, and no lock-in signal', () => {
  const axis = { size: 21, offset: 1000, scale: -100, unit: 'mV' };
  const data = Float64Array.from({ length: 21 }, (_, i) =>
    i === 15 ? NaN : 2e-9 * (1 - 0.1 * i) ** 2,
  );
  const current = {
    name: 'Current',
    data,
    axes: [axis],
    signal: 'spectrum',
    unit: 'A',
    metadata: {},
  };
  const slope = conductanceOf(current);
  expect([slope.unit, slope.data[5] / 2e-9, slope.data[15]]).toEqual([
    'S',
    expect.closeTo(1, 9),
    NaN,
  ]);
  expect(conductanceOf({ ...current, name: 'LIX 1 omega' })).toBeUndefined();
});

it('finds spectra and a grid on a turned scan', () => {
  const scan = {
    location: { centre: [10, 20], angle: 90 },
    width: 100,
    height: 50,
    pixelSize: [1, 2],
  };
  const places = (spectra) =>
    placesOnScan(spectra, scan).map(({ x, y }) => [Math.round(x), Math.round(y)]);
  // Turned anticlockwise by 90°, the picture's right is the scanner's +y, and its top is −x.
  expect(
    places({
      location: {
        points: [
          [10, 30],
          [0, 20],
        ],
      },
    }),
  ).toEqual([
    [60, 25],
    [50, 20],
  ]);
  expect(places({ ...scan, width: 20, height: 10 })).toEqual([
    [40, 20],
    [60, 20],
    [60, 30],
    [40, 30],
  ]);
  expect(places({})).toEqual([]);
});
