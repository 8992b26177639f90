import { bytesOf } from '../../data/array-types.ts';
import type { Raster } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import type { ScanOrder } from '../../data/scan-order.ts';
import { displayScale } from '../../data/units.ts';
import { formatImageJ } from './imagej.ts';
import { COMPRESSION, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from './tags.ts';

export interface TiffOptions {
  /** Width and height of a pixel in metres. */
  pixelSize?: [number, number];
  /** Unit of the values. */
  unit?: string;
  scan?: ScanOrder;
  name?: string;
  comment?: string;
}

type Field = [tag: number, type: number, count: number, value: Uint8Array];

const short = (tag: number, n: number): Field => [tag, 3, 1, bytesOf(Uint16Array.of(n))];
const long = (tag: number, n: number): Field => [tag, 4, 1, bytesOf(Uint32Array.of(n))];

function ascii(tag: number, text: string): Field {
  const bytes = new TextEncoder().encode(`${text}\0`);
  return [tag, 2, bytes.length, bytes];
}

/** The last convergent of x's continued fraction whose terms fit in 31 bits. */
function rational(tag: number, x: number): Field {
  let [before, best] = [Uint32Array.of(0, 1), Uint32Array.of(1, 0)];
  for (let rest = x; Number.isFinite(rest); rest = 1 / (rest % 1)) {
    const next = [0, 1].map((i) => Math.floor(rest) * best[i] + before[i]);
    if (Math.max(...next) >= 2 ** 31) break;
    [before, best] = [best, Uint32Array.from(next)];
  }
  return [tag, 5, 1, bytesOf(best)];
}

/** 8- and 16-bit unsigned integers (labels) are kept; all else becomes float32. */
export function writeTiff({ width, height, data }: Raster, options: TiffOptions = {}): Uint8Array {
  checkMapSize(width, height);
  if (data.length !== width * height) {
    throw new InputError(`${data.length} values do not make a ${width} × ${height} picture`);
  }
  if (options.pixelSize?.some((size) => !(size > 0 && size < Infinity))) {
    throw new InputError('the pixel size must be positive');
  }
  const unsigned = data instanceof Uint8Array || data instanceof Uint16Array;
  const values = unsigned ? data : new Float32Array(data);
  const length = options.pixelSize && displayScale(options.pixelSize[0] * width, 'm');
  const [x, y] = options.pixelSize?.map((size) => size * length!.factor) ?? [1, 1];
  const description = formatImageJ({
    unit: length?.unit.replace('µm', 'micron'),
    vunit: options.unit,
    'ledge.scan': options.scan,
    'ledge.name': options.name,
    'ledge.comment': options.comment,
  });
  return assemble(bytesOf(values), [
    long(TAG.width, width),
    long(TAG.height, height),
    short(TAG.bitsPerSample, 8 * values.BYTES_PER_ELEMENT),
    short(TAG.compression, COMPRESSION.none),
    short(TAG.photometric, PHOTOMETRIC.blackIsZero),
    ascii(TAG.description, description),
    long(TAG.stripOffsets, HEADER_BYTES),
    short(TAG.samplesPerPixel, 1),
    long(TAG.rowsPerStrip, height),
    long(TAG.stripByteCounts, values.byteLength),
    rational(TAG.xResolution, 1 / x),
    rational(TAG.yResolution, 1 / y),
    short(TAG.resolutionUnit, 1),
    ascii(TAG.software, 'Ledge'),
    short(TAG.sampleFormat, unsigned ? SAMPLE_FORMAT.unsigned : SAMPLE_FORMAT.float),
  ]);
}

const HEADER_BYTES = 8;
const even = (n: number): number => n + (n % 2);

/** Header, pixels, directory, then the values too long for their entries. */
function assemble(pixels: Uint8Array, fields: Field[]): Uint8Array {
  const directory = HEADER_BYTES + even(pixels.length);
  let end = directory + 2 + 12 * fields.length + 4;
  const file = new Uint8Array(fields.reduce((sum, field) => sum + even(field[3].length), end));
  const view = new DataView(file.buffer);
  file.set([0x49, 0x49, 42, 0]);
  view.setUint32(4, directory, true);
  file.set(pixels, HEADER_BYTES);
  view.setUint16(directory, fields.length, true);
  fields.forEach(([tag, type, count, value], i) => {
    const entry = directory + 2 + 12 * i;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, count, true);
    if (value.length <= 4) return file.set(value, entry + 8);
    view.setUint32(entry + 8, end, true);
    file.set(value, end);
    end += even(value.length);
  });
  return file.subarray(0, end);
}
