// Needs Debian's gwyddion, xvfb, python3-numpy and python3-tifffile.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  encodeImage,
  openFile,
  pixelSize,
  withCalibration,
  type ExportFormat,
} from '../../core/formats/index.ts';
import { useScratch } from '../support/scratch.ts';
import { sharedPath } from './shared-data.ts';

const scratch = useScratch();
const PIXEL: [number, number] = [2e-9, 5e-9];
const scan = await openFile(sharedPath('files', 'tiff', 'float32-metres.tif'));
const image = withCalibration(scan.channels[0], { pixelSize: PIXEL, heightUnit: 1 });
const values = [...image.data];

function exported(name: string, format: ExportFormat) {
  writeFileSync(scratch(name), encodeImage(image, format));
  return scratch(name);
}

function python(code: string, path: string) {
  const program = `import json, sys, numpy, tifffile\npath = sys.argv[1]\nprint(json.dumps(${code}))`;
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', program, path], { encoding: 'utf8' }));
}

async function throughGwyddion(path: string) {
  const out = scratch('converted.gwy');
  execFileSync('xvfb-run', ['-a', 'gwyddion', `--convert-to-gwy=${out}`, path], { stdio: 'pipe' });
  return openFile(out);
}

it.each([
  ['a.gwy', 'gwy'],
  ['a.gsf', 'gsf'],
  ['a.tif', 'tiff'],
] as const)('Gwyddion reads %s back', async (name, format) => {
  const [read] = (await throughGwyddion(exported(name, format))).channels;
  expect(read.axes.map(({ size }) => size)).toEqual([90, 120]);
  expect([...new Float32Array(read.data)]).toEqual(values);
  // Gwyddion takes no calibration from ImageJ's form of TIFF.
  if (format === 'tiff') return;
  expect(read.unit).toBe('m');
  PIXEL.forEach((size, n) => expect(pixelSize(read)![n] / size).toBeCloseTo(1, 6));
});

it('tifffile reads the values and the calibration of a TIFF back', () => {
  const path = exported('b.tif', 'tiff');
  const code = `[(file := tifffile.TiffFile(path)).asarray().ravel().tolist(), str(file.pages[0].dtype),
    file.pages[0].shape, file.imagej_metadata, [(tag := file.pages[0].tags[axis + 'Resolution'].value)[1] / tag[0] for axis in 'XY']]`;
  const [read, type, shape, notes, pixel] = python(code, path);
  expect([read, type, shape, pixel]).toEqual([values, 'float32', [90, 120], [2, 5]]);
  expect(notes).toMatchObject({ unit: 'nm', vunit: 'm' });
});

it.each([
  ['b.npy', 'npy', 'load'],
  ['b.txt', 'text', 'loadtxt'],
] as const)('NumPy reads %s back', (name, format, load) => {
  const rows = python(`numpy.${load}(path).tolist()`, exported(name, format));
  expect([rows.length, rows.flat()]).toEqual([90, values]);
});

it.each(['>f8', '<f2', '>i8', '<u2'])(
  'reads type %s as NumPy saves it, in Fortran order',
  async (type) => {
    const array = `numpy.asfortranarray(numpy.arange(24).reshape(2, 3, 4).astype('${type}'))`;
    python(`numpy.save(path, ${array})`, scratch('c.npy'));
    const [{ data }] = (await openFile(scratch('c.npy'))).channels;
    expect([...data]).toEqual([...Array(24).keys()]);
  },
);

it('finds the forward height and its unscanned lines in a file that Gwyddion saves', async () => {
  const path = sharedPath('files', 'spm', 'sxm_aborted_up.sxm');
  const [ours, theirs] = [await openFile(path), await throughGwyddion(path)];
  expect(theirs.channels).toHaveLength(ours.channels.length);
  const [a, b] = [ours, theirs].map(({ channels, defaultChannel }) => channels[defaultChannel]);
  expect([b.name, [...b.data]]).toEqual([a.name, [...a.data]]);
});
