// A TIFF maker that shares no code with the product's reader or writer.
import { deflateSync } from 'node:zlib';

export const SAMPLE_TYPES = {
  Uint8: [1, 1],
  Int8: [1, 2],
  Uint16: [2, 1],
  Int16: [2, 2],
  Uint32: [4, 1],
  Int32: [4, 2],
  BigInt64: [8, 2],
  Float32: [4, 3],
  Float64: [8, 3],
} as const;
export type SampleType = keyof typeof SAMPLE_TYPES;

/** Text, whole numbers, or a double. */
type Tags = Record<number, string | number[] | Uint8Array | { double: number }>;

export interface Page {
  width: number;
  values: number[];
  type?: SampleType;
  samples?: number;
  compression?: 'none' | 'deflate' | 'lzw';
  predictor?: boolean;
  rowsPerStrip?: number;
  tile?: number;
  tags?: Tags;
  /** The one strip's stored bytes, in place of the encoded values. */
  stored?: Uint8Array;
  /** Bytes to put after the pixels. */
  trailer?: Uint8Array;
}

export function encode(type: SampleType, values: number[], little: boolean) {
  const [size] = SAMPLE_TYPES[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, i) => {
    if (type === 'BigInt64') view.setBigInt64(i * size, BigInt(value), little);
    else view[`set${type}`](i * size, value, little);
  });
  return Buffer.from(view.buffer);
}

const differences = (values: number[], stride: number) =>
  values.map((value, i) => value - (values[i - stride] ?? 0));

function encodeRow(row: number[], page: Page, little: boolean) {
  const { type = 'Uint16', samples = 1 } = page;
  const [size, format] = SAMPLE_TYPES[type];
  if (!page.predictor) return encode(type, row, little);
  if (format !== 3) return encode(type, differences(row, samples), little);
  const bytes = encode(type, row, false);
  const planes = [...bytes].map(
    (_, i) => bytes[(i % row.length) * size + Math.floor(i / row.length)],
  );
  return Buffer.from(differences(planes, samples));
}

export function lzw(bytes: Uint8Array) {
  let table = new Map<string, number>();
  let bits = '';
  const next = () => 258 + table.size;
  const put = (code: number, free = next()) =>
    (bits += code.toString(2).padStart(free.toString(2).length, '0'));
  const codeOf = (run: string) => table.get(run) ?? run.charCodeAt(0);
  put(256);
  let run = '';
  for (const char of Buffer.from(bytes).toString('latin1')) {
    if (run !== '' && !table.has(run + char)) {
      put(codeOf(run));
      table.set(run + char, next());
      if (next() === 4094) {
        put(256);
        table = new Map();
      }
      run = '';
    }
    run += char;
  }
  put(codeOf(run));
  put(257, next() + 1);
  return Buffer.from(bits.match(/.{1,8}/g)!.map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

function encodeBlocks(page: Page, height: number, little: boolean) {
  const { width, values, samples = 1, tile, compression } = page;
  const [across, down] = tile ? [tile, tile] : [width, page.rowsPerStrip ?? height];
  const blocks: Buffer[] = [];
  for (let top = 0; top < height; top += down) {
    for (let left = 0; left < width; left += across) {
      const rows = Array.from({ length: tile ?? Math.min(down, height - top) }, (_, y) => {
        const first = ((top + y) * width + left) * samples;
        const row = Array.from({ length: across * samples }, (_, i) => values[first + i] ?? 0);
        return encodeRow(row, page, little);
      });
      const raw = Buffer.concat(rows);
      blocks.push(
        compression === 'deflate' ? deflateSync(raw) : compression === 'lzw' ? lzw(raw) : raw,
      );
    }
  }
  return blocks;
}

export function makeTiff(pages: Page[], little = true) {
  const u16 = (...values: number[]) => encode('Uint16', values, little);
  const u32 = (...values: number[]) => encode('Uint32', values, little);
  let file = Buffer.concat([Buffer.from(little ? 'II' : 'MM'), u16(42), u32(0)]);
  const append = (bytes: Uint8Array) => (file = Buffer.concat([file, bytes])).length - bytes.length;
  const entry = (tag: number, value: Tags[number]) => {
    const [type, count, bytes] =
      typeof value === 'string'
        ? [2, value.length + 1, Buffer.from(`${value}\0`, 'latin1')]
        : Array.isArray(value)
          ? [4, value.length, u32(...value)]
          : value instanceof Uint8Array
            ? [7, value.length, Buffer.from(value)]
            : [12, 1, encode('Float64', [value.double], little)];
    const inline = bytes.length > 4 ? u32(append(bytes)) : Buffer.concat([bytes], 4);
    return Buffer.concat([u16(tag, type), u32(count), inline]);
  };
  let link = 4;
  for (const page of pages) {
    const { width, samples = 1, tile } = page;
    const height = page.values.length / width / samples;
    const [size, format] = SAMPLE_TYPES[page.type ?? 'Uint16'];
    const blocks = page.stored ? [page.stored] : encodeBlocks(page, height, little);
    const [offsets, lengths] = [blocks.map(append), blocks.map((block) => block.length)];
    if (page.trailer) append(page.trailer);
    const tags: Tags = {
      256: [width],
      257: [height],
      258: [8 * size],
      259: [{ none: 1, deflate: 8, lzw: 5 }[page.compression ?? 'none']],
      262: [samples >= 3 ? 2 : 1],
      277: [samples],
      317: [page.predictor ? (format === 3 ? 3 : 2) : 1],
      339: [format],
      ...(tile
        ? { 322: [tile], 323: [tile], 324: offsets, 325: lengths }
        : { 273: offsets, 278: [page.rowsPerStrip ?? height], 279: lengths }),
      ...page.tags,
    };
    const entries = Object.entries(tags).map(([tag, value]) => entry(Number(tag), value));
    const directory = append(Buffer.concat([u16(entries.length), ...entries, u32(0)]));
    u32(directory).copy(file, link);
    link = file.length - 4;
  }
  return file;
}
