import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, pixelSize, readBytes } from '../../../core/formats/index.ts';
import { decodeLzw } from '../../../core/formats/tiff/lzw.ts';
import { codesOf } from './codes.ts';
import { encode, lzw, makeTiff, SAMPLE_TYPES, type Page, type SampleType } from './make-tiff.ts';

const values = [1, 2, 3, 4, 5, 6];
const read = (...pages: Partial<Page>[]) =>
  readBytes(makeTiff(pages.map((page) => ({ width: 3, values, ...page }))), 'a.tif');
const channel = async (page: Partial<Page>) => (await read(page)).channels[0];

const anyTiff = fc
  .record({
    type: fc.constantFrom(...(Object.keys(SAMPLE_TYPES) as SampleType[])),
    width: fc.integer({ min: 1, max: 20 }),
    height: fc.integer({ min: 1, max: 20 }),
    compression: fc.constantFrom('none', 'deflate', 'lzw'),
    predictor: fc.boolean(),
    rowsPerStrip: fc.integer({ min: 1, max: 25 }),
    tile: fc.constantFrom(undefined, 16),
    little: fc.boolean(),
    noise: fc.array(fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 1 }), { minLength: 7 }),
  })
  .map(({ noise, height, little, ...page }) => {
    const Values = page.type === 'BigInt64' ? Float64Array : globalThis[`${page.type}Array`];
    const truth = new Values(page.width * height).map((_, n) => noise[n % noise.length]);
    return { truth, bytes: makeTiff([{ ...page, values: [...truth] }], little) };
  });

describe('values', () => {
  it('reads every sample type, byte order, codec, predictor and layout, and keeps the type', () =>
    fc.assert(
      fc.asyncProperty(anyTiff, async ({ truth, bytes }) => {
        expect((await readBytes(bytes, 'a')).channels[0].data).toEqual(truth);
      }),
      { seed: 1, numRuns: 400 },
    ));

  it('reads hundreds of big-endian strips', async () => {
    const long = Array.from({ length: 1200 }, (_, n) => n * 50);
    const page: Page = { width: 2, values: long, rowsPerStrip: 1, compression: 'deflate' };
    expect([...(await readBytes(makeTiff([page], false), 'a')).channels[0].data]).toEqual(long);
  });

  it("decodes LZW through every code width and the table's reset", () => {
    const [bytes] = fc.sample(fc.uint8Array({ minLength: 12000, maxLength: 12000 }), {
      seed: 1,
      numRuns: 1,
    });
    expect(decodeLzw(lzw(bytes), bytes.length)).toEqual(bytes);
  });

  it('reads half floats', async () => {
    const { data } = await channel({
      values: [0x3c00, 0xc000, 1, 0x7bff, 0x7c00, 0x7e00],
      tags: { 339: [3] },
    });
    expect([...data]).toEqual([1, -2, 2 ** -24, 65504, Infinity, NaN]);
  });

  it('reads a one-bit mask', async () => {
    const tags = { 256: [3], 258: [1] };
    const { data } = await channel({
      width: 1,
      values: [0b10100000, 0b01100000],
      type: 'Uint8',
      tags,
    });
    expect([...data]).toEqual([1, 0, 1, 0, 1, 1]);
  });

  it('turns the no-data value into NaN', async () => {
    expect([...(await channel({ tags: { 42113: '2' } })).data]).toEqual([1, NaN, 3, 4, 5, 6]);
  });

  it('reads grey stored as RGBA as one channel', async () => {
    const { channels } = await read({ samples: 4, values: values.flatMap((v) => [v, v, v, 255]) });
    expect(channels.map(({ data }) => [...data])).toEqual([values]);
  });

  it('reads the brightness of a colour picture, and says that it is not heights', async () => {
    const { channels, diagnostics } = await read({ width: 1, samples: 3 });
    expect([...channels[0].data]).toEqual([2, 5]);
    expect(codesOf(diagnostics)).toEqual(['colour-rendering']);
  });

  it('stacks like pages, keeps others as channels and skips thumbnails', async () => {
    const { channels } = await read({ width: 1, tags: { 254: [1] } }, {}, {}, { width: 2 });
    expect(channels.map(({ name, axes }) => [name, axes.map((axis) => axis.size)])).toEqual([
      ['Image 0', [2, 2, 3]],
      ['Image 1', [3, 2]],
    ]);
  });

  it.each(['ImageJ=1.5\nimages=2\n', '{"shape": [2, 2, 3], "truncated": true}'])(
    'reads all frames of a stack with one directory: %j',
    async (description) => {
      const trailer = encode('Uint16', [7, 8, 9, 10, 11, 12], true);
      const { data } = await channel({ trailer, tags: { 270: description } });
      expect([...data]).toEqual([...values, 7, 8, 9, 10, 11, 12]);
    },
  );

  it.each([
    [{ 262: [3] }, 'colour-table'],
    [{ 262: [0] }, 'white-is-zero'],
    [{ 274: [4] }, 'orientation-ignored'],
    [{ 270: 'ImageJ=1.5\ncf=4\n' }, 'uncalibrated-values'],
  ])('warns of %j', async (tags, code) => {
    expect(codesOf((await read({ tags })).diagnostics)).toEqual([code]);
  });
});

describe('calibration', () => {
  const imageJ = (lines: string) => ({ 270: `ImageJ=1.5\n${lines}\n`, 282: [4], 283: [2] });

  it.each([
    [imageJ('unit=nm'), [0.25e-9, 0.5e-9]],
    [imageJ('unit=\\u00B5m'), [0.25e-6, 0.5e-6]],
    [imageJ('unit=µm\nyunit=nm'), [0.25e-6, 0.5e-9]],
    [imageJ('unit=pixel'), undefined],
    [{ 282: [72], 283: [72], 296: [2] }, undefined],
    [{ 282: [1e7], 283: [1e7], 296: [3] }, [1e-9, 1e-9]],
    [{ 65003: 'µm', 65004: 'nm', 65009: { double: 0.5 }, 65010: { double: 2 } }, [0.5e-6, 2e-9]],
  ])('finds the pixel size in %j', async (tags, size) => {
    expect(pixelSize(await channel({ tags }))).toEqual(size);
  });

  it("applies ImageJ's straight-line calibration, in metres", async () => {
    const { data, unit } = await channel({ tags: imageJ('cf=0\nc0=-1\nc1=0.5\nvunit=nm') });
    expect(unit).toBe('m');
    expect(data[5] * 1e9).toBeCloseTo(2, 12);
  });
});

describe('bad files', () => {
  it.each([
    ['', /empty/],
    ['GIF89a', /not known.*TIFF/],
    ['II*\0', /ends before/],
  ])('refuses %j', (text, cause) =>
    expect(readBytes(Buffer.from(text), 'a.tif')).rejects.toThrow(cause),
  );

  it.each<[Partial<Page>, RegExp]>([
    [{ tags: { 256: [20000] } }, /limits are 16384/],
    [{ tags: { 256: [8000], 257: [8000], 278: [8000] } }, /ends before its pixel data do/],
    [{ tags: { 256: [8000], 257: [8000], 278: [8000] }, compression: 'deflate' }, /fewer pixels/],
    [{ tags: { 256: [4] }, compression: 'lzw' }, /do not match its size/],
    [{ tags: { 270: 'ImageJ=1.5\nimages=1000000000\n' } }, /ends before/],
    [{ tags: { 259: [8] } }, /cannot be decompressed/],
    [{ tags: { 259: [4] } }, /compression 4/],
    [{ tags: { 339: [6] } }, /not supported/],
    [{ tags: { 50434: [0] } }, /Park Systems/],
    [{ width: 1, samples: 3, tags: { 262: [6] } }, /colour picture/],
  ])('refuses %j', (page, cause) => expect(read(page)).rejects.toThrow(cause));

  it('refuses pages that run in a circle', async () => {
    const bytes = makeTiff([{ width: 3, values }]);
    bytes.copy(bytes, bytes.length - 4, 4, 8);
    await expect(readBytes(bytes, 'a')).rejects.toThrow(/circle/);
  });

  it('refuses a file cut at any point', () =>
    fc.assert(
      fc.asyncProperty(anyTiff, fc.nat(), async ({ bytes }, at) => {
        await expect(readBytes(bytes.subarray(0, at % bytes.length), 'a')).rejects.toThrow(
          InputError,
        );
      }),
      { seed: 2 },
    ));

  it('fails only with InputError, whichever byte is damaged', () =>
    fc.assert(
      fc.asyncProperty(anyTiff, fc.nat(), fc.nat(255), async ({ bytes }, at, byte) => {
        bytes[at % bytes.length] = byte;
        await readBytes(bytes, 'a').catch((error) => expect(error).toBeInstanceOf(InputError));
      }),
      { seed: 3, numRuns: 600 },
    ));
});
