import fc from 'fast-check';
import { fromArrayBuffer } from 'geotiff';
import { expect, it } from 'vitest';
import { openFile, pixelSize, readBytes, writeTiff } from '../../../core/formats/index.ts';

const heights = { width: 3, height: 1, data: Float64Array.of(1e-10, NaN, -3e-9) };
const readBack = async (bytes: Uint8Array) => (await readBytes(bytes, 'a')).channels[0];

it('keeps heights as float32, with their unit, scan order and any text', async () => {
  const [name, comment] = ['Höhe \\u0041', 'two\nunit=lines'];
  expect(
    await readBack(writeTiff(heights, { unit: 'm', scan: 'rty', name, comment })),
  ).toMatchObject({
    data: Float32Array.from(heights.data),
    unit: 'm',
    scan: 'rty',
    name,
    metadata: { comment },
  });
});

it.each([Uint8Array.of(0, 1, 255), Uint16Array.of(0, 1, 256)])(
  'keeps labels unsigned',
  async (data) => {
    const dataset = await readBack(writeTiff({ ...heights, data }));
    expect(dataset.data).toEqual(data);
    expect(pixelSize(dataset)).toBeUndefined();
  },
);

it('keeps any pixel size', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: -1300, max: -200 }), async (exponent) => {
      const size = 10 ** (exponent / 100);
      const [x, y] = pixelSize(
        await readBack(writeTiff(heights, { pixelSize: [size, 3 * size] })),
      )!;
      expect(x / size).toBeCloseTo(1, 8);
      expect(y / size).toBeCloseTo(3, 8);
    }),
    { seed: 1 },
  ));

it("gives another reader the values, and the scale in ImageJ's form", async () => {
  const bytes = writeTiff(heights, { pixelSize: [4e-10, 4e-10] });
  const image = await (await fromArrayBuffer(bytes.slice().buffer)).getImage();
  expect((await image.readRasters())[0]).toEqual(Float32Array.from(heights.data));
  expect(await image.fileDirectory.loadValue('ImageDescription')).toMatch(/^ImageJ=.*\nunit=nm\n/);
  expect(String(await image.fileDirectory.loadValue('XResolution'))).toBe('5,2');
});

it('refuses values that do not fill the picture', () => {
  expect(() => writeTiff({ ...heights, height: 2 })).toThrow(/3 values do not make/);
});

it('ships a calibrated sample that says it is simulated', async () => {
  const [sample] = (await openFile('assets/samples/simulated-terraces.tif')).channels;
  expect(sample).toMatchObject({ name: 'Height (simulated)', unit: 'm', scan: expect.any(String) });
  expect(pixelSize(sample)).toBeDefined();
});

it('keeps its data when the caller reuses the bytes', async () => {
  const bytes = writeTiff({ width: 2, height: 2, data: Float32Array.of(1, 2, 3, 4) });
  const { channels } = await readBytes(bytes, 'a.tif');
  bytes.fill(0);
  expect([...channels[0].data]).toEqual([1, 2, 3, 4]);
});
