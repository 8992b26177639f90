import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../../core/formats/export.ts';
import {
  encodeImage,
  InputError,
  pixelSize,
  readBytes,
  type Dataset,
} from '../../../core/formats/index.ts';
import { imageAxes } from '../../../core/formats/planes.ts';
import { codesOf } from './codes.ts';

const join = (...parts: (string | Uint8Array)[]) =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)),
  );
const int = (n: number) => Buffer.from(Int32Array.of(n).buffer);
const doubles = (values: number[]) => Buffer.from(Float64Array.from(values).buffer);
const first = async (bytes: Uint8Array) => (await readBytes(bytes, 'file')).channels[0];

function object(type: string, items: Record<string, Buffer>) {
  const body = join(...Object.entries(items).map(([key, item]) => join(key, '\0', item)));
  return join('o', type, '\0', int(body.length), body);
}
const text = (value: string) => join('s', value, '\0');
const field = (xy: string, z: string, xres = 3, values = [1, 2, 3, 4, 5, 6]) =>
  object('GwyDataField', {
    xres: join('i', int(xres)),
    yres: join('i', int(2)),
    xreal: join('d', doubles([6])),
    yreal: join('d', doubles([1])),
    si_unit_xy: object('GwySIUnit', { unitstr: text(xy) }),
    si_unit_z: object('GwySIUnit', { unitstr: text(z) }),
    data: join('D', int(6), doubles(values)),
  });
const gwy = (items: Record<string, Buffer>) =>
  join('GWYP', object('GwyContainer', items).subarray(1));
const GWY = gwy({
  '/10/data': field('m', 'm'),
  '/10/data/title': text('Z (Forward)'),
  '/10/mask': field('m', '', 3, [0, 1, 0, 1, 1, 1]),
  '/10/meta': object('GwyContainer', { Size: text('5 \xb5m') }),
  '/10/data/log': object('GwyStringList', { strings: join('S', int(2), 'a\0b\0') }),
  '/2/data': field('m', 'nA'),
  '/7/data': field('', 'm'),
  '/7/data/title': text('Z (Backward)'),
});

const oldItems = join(
  int(64),
  '/meta/Tip\0W\0',
  int(20),
  '/0/flag\0\x01',
  int(80),
  '/0/data\0',
  field('\xb5m', 'nm').subarray(1),
);
const OLD_GWY = join('GWYOGwyContainer\0', int(oldItems.length), oldItems);

function npy(descr: string, shape: string, data: Uint8Array, fortran = 'False') {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  return join('\x93NUMPY\x02\0', int(header.length), header, data);
}

const image = (width: number, values: number[], name = 'Höhe'): Dataset => ({
  name,
  data: Float32Array.from(values),
  axes: imageAxes(width, values.length / width, [2e-9, 5e-9]),
  signal: 'image',
  unit: 'm',
  scan: 'rbx',
  metadata: {},
});
const IMAGE = image(3, [1, 2, 3, 4, NaN, 6]);

describe('Gwyddion', () => {
  it('reads channels with gaps in their numbers, and picks the forward height', async () => {
    const { channels, defaultChannel, diagnostics } = await readBytes(GWY, 'file');
    expect(channels.map((c) => [c.name, c.unit, c.data[0], pixelSize(c)])).toEqual([
      ['Channel 2', 'A', 1, [2, 0.5]],
      ['Z (Backward)', 'm', 1, undefined],
      ['Z (Forward)', 'm', 1, [2, 0.5]],
    ]);
    expect([defaultChannel, channels[2].metadata]).toEqual([2, { Size: '5 µm' }]);
    expect([...channels[2].data]).toEqual([1, 2, 3, NaN, NaN, NaN]);
    expect(codesOf(diagnostics)).toEqual([
      'unit-prefix-ignored',
      'masked-lines-unscanned',
      'mask-ignored',
    ]);
    expect(diagnostics[0].channel).toBe('Channel 2');
  });

  it("reads Gwyddion 1's files, whose prefixes are only for display", async () => {
    const { channels, warnings } = await readBytes(OLD_GWY, 'file');
    const [{ data, metadata }] = channels;
    expect([data[5], pixelSize(channels[0]), metadata, warnings]).toEqual([
      6,
      [2, 0.5],
      { Tip: 'W' },
      [],
    ]);
  });

  it('converts the units of a GSF file, with a Latin-1 header', async () => {
    const header =
      'Gwyddion Simple Field 1.0\nXRes=1\nYRes=1\nXReal=2\nYReal=1\nXYUnits=\xb5m\nZUnits=\xc5\n';
    const read = await first(join(header, '\0'.repeat(4 - (header.length % 4)), '\0\0\x80\x3f'));
    expect([read.data[0], read.unit, pixelSize(read)]).toEqual([1e-10, 'm', [2e-6, 1e-6]]);
  });

  it('keeps the scan order, and any length of title, in a GSF file', async () => {
    for (const name of ['a', 'ab', 'abc', 'a = b']) {
      const read = await first(encodeImage({ ...IMAGE, name }, 'gsf'));
      expect(read).toMatchObject({ name, scan: 'rbx', data: IMAGE.data });
    }
  });
});

it.each([
  ['>i2', '2, 2', Uint8Array.of(255, 254, 1, 0, 0, 3, 0, 4), 'False', [-2, 256, 3, 4]],
  ['|u1', '2, 3', Uint8Array.of(1, 4, 2, 5, 3, 6), 'True', [1, 2, 3, 4, 5, 6]],
  ['|i1', '2, 2, 2', Uint8Array.of(1, 5, 3, 7, 2, 6, 4, 8), 'True', [1, 2, 3, 4, 5, 6, 7, 8]],
  ['>f2', '3,', Uint8Array.of(0xc1, 0, 0, 1, 0x7e, 0), 'False', [-2.5, 2 ** -24, NaN]],
  ['<i8', '1L, 1L', new Uint8Array(8).fill(255), 'False', [-1]],
])('reads NumPy type %s of shape (%s)', async (descr, shape, data, fortran, values) => {
  expect([...(await first(npy(descr, shape, data, fortran))).data]).toEqual(values);
});

it.each([
  [/holds no image/, gwy({})],
  [/do not make 4 × 2/, gwy({ '/0/data': field('m', 'm', 4) })],
  [/limits are/, gwy({ '/0/data': field('m', 'm', 1e6) })],
  [/more data than/, join(encodeImage(IMAGE, 'gsf'), '\0')],
  [/type "<c8"/, npy('<c8', '1,', new Uint8Array(8))],
  [/type "\|O"/, npy('|O', '1,', new Uint8Array(8))],
  [/4 dimensions/, npy('|u1', '1, 1, 1, 1', new Uint8Array(1))],
  [/ends before/, npy('<f8', '8000, 8000', new Uint8Array(8))],
  [/PNG picture.*TIFF/, join('\x89PNG\r\n\x1a\n\0\0')],
])('refuses a file with %s', async (cause, bytes) => {
  await expect(readBytes(bytes, 'file')).rejects.toThrow(cause);
});

it.each(EXPORT_FORMATS)('reads back any picture exported as %s', async (format) => {
  const value = fc.oneof(fc.float({ noDefaultInfinity: true }), fc.constant(NaN));
  const picture = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 2, max: 5 }));
  const values = fc.array(value, { minLength: 24, maxLength: 24 });
  const roundTrip = fc.asyncProperty(picture, values, async ([width, height], drawn) => {
    const original = image(
      width,
      [1, ...drawn.slice(0, width * height - 2), 2].map((x) => x + 0),
      'a\nb',
    );
    const read = await first(encodeImage(original, format));
    expect([...read.data]).toEqual([...original.data]);
    expect(read.axes.map(({ size }) => size)).toEqual([height, width]);
    if (format === 'npy') return;
    expect(read.unit).toBe('m');
    expect(pixelSize(read)?.map((size) => (1e9 * size).toFixed(6))).toEqual([
      '2.000000',
      '5.000000',
    ]);
  });
  await fc.assert(roundTrip, { seed: 4, numRuns: 60 });
});

describe.each([
  ['GWY', GWY],
  ['old GWY', OLD_GWY],
  ['GSF', encodeImage(IMAGE, 'gsf')],
  ['NumPy', encodeImage(IMAGE, 'npy')],
])('a damaged %s file', (_, bytes) => {
  it('is refused wherever it is cut', async () => {
    for (let length = 0; length < bytes.length; length++) {
      await expect(readBytes(bytes.subarray(0, length), 'file')).rejects.toThrow(InputError);
    }
  });

  it('is refused or consistent when bytes change', async () => {
    const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 });
    const survives = fc.asyncProperty(changes, async (list) => {
      const copy = new Uint8Array(bytes);
      for (const [at, byte] of list) copy[at] = byte;
      const file = await readBytes(copy, 'file').catch((error) => {
        expect(error).toBeInstanceOf(InputError);
      });
      for (const { data, axes } of file?.channels ?? []) {
        expect(data.length).toBe(axes.reduce((count, { size }) => count * size, 1));
      }
    });
    await fc.assert(survives, { seed: 4, numRuns: 500 });
  });
});
