import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { explainMemoryError } from '../../../core/data/errors.ts';
import { checkMapSize } from '../../../core/data/limits.ts';
import { heightMap, InputError, readBytes } from '../../../core/formats/index.ts';
import { readRipple } from '../../../core/formats/ripple/read.ts';
import { decodePackBits } from '../../../core/formats/tiff/packbits.ts';
import { makeTiff } from './make-tiff.ts';

const read = async (bytes: Uint8Array) => (await readBytes(bytes, 'scan')).channels[0];

it('allows 16,384 pixels a side and 2^26 in all, and no more', () => {
  expect(() => checkMapSize(16_384, 4096)).not.toThrow();
  expect(() => checkMapSize(16_384, 4097)).toThrow(/limits are/);
  expect(() => checkMapSize(1, 16_385)).toThrow(/limits are/);
});

function npy(width: number) {
  const header = `{'descr': '|u1', 'fortran_order': False, 'shape': (2, ${width})}`.padEnd(118);
  return Buffer.from(`\x93NUMPY\x01\0\x76\0${header}${'\x07'.repeat(2 * width)}`, 'latin1');
}

function gsf(width: number) {
  const header = `Gwyddion Simple Field 1.0\nXRes = ${width}\nYRes = 2\n`;
  const values = new Uint8Array(new Float32Array(2 * width).fill(7).buffer);
  return Buffer.concat([Buffer.from(header), Buffer.alloc(4 - (header.length % 4)), values]);
}

it.each<[string, (width: number) => Uint8Array]>([
  ['TIFF', (width) => makeTiff([{ width, values: Array(2 * width).fill(7) }])],
  ['NumPy', npy],
  ['GSF', gsf],
  ['text', (width) => Buffer.from(`${'7,'.repeat(width)}\n`.repeat(2))],
])('reads the widest %s picture, and refuses a wider one', async (_, make) => {
  const { width, height, data } = heightMap(await read(make(16_384)));
  expect([width, height, data.at(-1)]).toEqual([16_384, 2, 7]);
  await expect(read(make(16_385))).rejects.toThrow(/16385 × 2 pixels; the limits are/);
});

it('refuses more than 2^31 values before reading any', () => {
  const header =
    'key\tvalue\nwidth\t1024\nheight\t1024\ndepth\t2049\noffset\t0\ndata-length\t1\n' +
    'data-type\tunsigned\nbyte-order\tdont-care\nrecord-by\tvector\n';
  const source = { size: 2049 * 2 ** 20, read: () => expect.unreachable() };
  expect(() => readRipple(Buffer.from(header), source, 'map')).toThrow(/limit is 2147483648/);
});

describe('compressed TIFF strips', () => {
  const strip = (compression: number, stored: Uint8Array, tags = {}) =>
    read(
      makeTiff([
        {
          width: 2,
          values: [0, 0, 0, 0],
          type: 'Uint8',
          stored,
          tags: { 259: [compression], ...tags },
        },
      ]),
    );

  /** A frame that does not state its size, of blocks that each repeat the byte 7. */
  const zstd = (blocks: number, length: number) =>
    Buffer.concat([
      Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x58]),
      ...Array.from({ length: blocks }, (_, n) => {
        const header = (length << 3) | 2 | Number(n === blocks - 1);
        return Buffer.from([header, header >> 8, header >> 16, 7]);
      }),
    ]);
  const hugeJpeg = Buffer.from('ffd8ffc0000b08ffffffff01011100ffd9', 'hex');

  it.each<[string, number, Uint8Array]>([
    ['Deflate', 32946, deflateSync(Buffer.alloc(4, 7))],
    ['PackBits', 32773, Buffer.from([128, 1, 7, 7, 255, 7])],
    ['zstd', 50000, zstd(2, 2)],
  ])('reads %s that fills the picture', async (_, compression, stored) => {
    expect([...(await strip(compression, stored)).data]).toEqual([7, 7, 7, 7]);
  });

  it.each<[string, number, Uint8Array]>([
    ['Deflate', 8, deflateSync(Buffer.alloc(2 ** 20))],
    ['PackBits', 32773, Buffer.alloc(2 ** 23, 0x81)],
    ['zstd', 50000, zstd(40_000, 2 ** 17)],
    ['JPEG', 7, hugeJpeg],
  ])('refuses %s that would unpack to far more', (_, compression, stored) =>
    expect(strip(compression, stored)).rejects.toThrow(/cannot be decompressed/),
  );

  it('refuses a huge picture among the JPEG tables', () =>
    expect(strip(7, Buffer.from('ffd8ffd9', 'hex'), { 347: hugeJpeg })).rejects.toThrow(/damaged/));

  it.each([8, 32773])('refuses a size that compression %i cannot explain', (compression) =>
    expect(
      strip(compression, Buffer.alloc(20_000), { 256: [8192], 257: [8192], 278: [8192] }),
    ).rejects.toThrow(/fewer pixels/),
  );

  it('refuses PackBits that end inside a run', () => {
    expect(() => decodePackBits(Buffer.from([3, 7, 7]), 4)).toThrow(/cut short/);
  });
});

it('explains a failed allocation', () => {
  let thrown: unknown;
  try {
    new ArrayBuffer(2 ** 52);
  } catch (error) {
    thrown = explainMemoryError(error);
  }
  expect(thrown).toBeInstanceOf(InputError);
  expect(String(thrown)).toMatch(/not enough memory/);
});
