import type { Dataset as Stored } from 'h5wasm';
import type { NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { GREATEST_DEFLATE_RATIO } from '../bytes.ts';
import { sampleType, type SampleType } from '../spectra/samples.ts';
import { unknownFilter, type Traffic } from './hdf5.ts';

/** From the first index up to, but not including, the second. */
export type Range = [number, number];

export interface Values {
  type: SampleType;
  /** Fills `target` with a block of the array, one range to each axis. */
  read: (target: NumericArray, ranges: Range[]) => void;
}

/** HDF5's classes of type. h5py stores booleans as an enumeration. */
const [INTEGER, FLOAT, ENUMERATION] = [0, 1, 8];
const [SLICE_BYTES, MOST_SLICE_BYTES] = [2 ** 23, 2 ** 27];
/** HDF5 keeps some kilobytes of notes on each chunk of a slice, however small the chunk. */
const MOST_SLICE_CHUNKS = 2 ** 12;
/** So much may be unwritten in any file, since it costs well under a second. */
const [SPARE_BYTES, SPARE_CHUNKS] = [2 ** 26, 2 ** 16];

function typeOf({ metadata: { type, size, signed } }: Stored): SampleType {
  const kind = type === FLOAT ? 'float' : signed ? 'int' : 'uint';
  const found = [INTEGER, FLOAT, ENUMERATION].includes(type) && sampleType(kind, size);
  if (found) return found;
  const what = type === FLOAT ? `${size * 8}-bit floats` : 'complex numbers, colours or text';
  throw new InputError(`its values are ${what}, which Ledge does not read`);
}

/** How many chunks a block touches, along the axes from `first` on. */
function countChunks(ranges: Range[], chunks: number[] | null, first = 0): number {
  if (!chunks) return 1;
  return ranges.reduce(
    (count, [from, to], i) =>
      i < first ? count : count * (Math.ceil(to / chunks[i]) - Math.floor(from / chunks[i])),
    1,
  );
}

/** Slices in storage order, of whole chunks where they fit, so each is unpacked once. */
function* slicesOf(
  metadata: Stored['metadata'],
  ranges: Range[],
  outer: Range[] = [],
): Generator<Range[]> {
  const { chunks, size } = metadata;
  const [[start, end], ...inner] = ranges.slice(outer.length);
  const stepBytes = inner.reduce((bytes, [from, to]) => bytes * (to - from), size);
  const stepChunks = countChunks(ranges, chunks, outer.length + 1);
  const chunk = chunks?.[outer.length] ?? 1;
  const most = Math.min(
    Math.floor(MOST_SLICE_BYTES / stepBytes),
    chunks ? chunk * Math.floor(MOST_SLICE_CHUNKS / stepChunks) : Infinity,
  );
  const step = Math.max(1, Math.min(chunk * Math.ceil(SLICE_BYTES / (chunk * stepBytes)), most));
  for (let at = start; at < end;) {
    const next = Math.min(end, at - (at % step) + step);
    if (most < 1) yield* slicesOf(metadata, ranges, [...outer, [at, next]]);
    else yield [...outer, [at, next], ...inner];
    at = next;
  }
}

/** Checks that an array can be read, and that the file is long enough to hold it. */
export function valuesOf(stored: Stored, traffic: Traffic): Values {
  const filter = unknownFilter(stored);
  if (filter) {
    throw new InputError(
      `its data are compressed with ${filter}, which Ledge does not read; save it with gzip`,
    );
  }
  const type = typeOf(stored);
  const { metadata } = stored;
  if (metadata.virtual_sources?.length) throw new InputError('its data are kept in other files');
  const bytes = (metadata.shape ?? []).reduce((product, n) => product * n, metadata.size);
  if (bytes > traffic.fileSize * (stored.filters.length > 0 ? GREATEST_DEFLATE_RATIO : 1)) {
    throw new InputError(`the file is too short for the ${bytes} bytes of data that it announces`);
  }
  const given = { bytes: 0, chunks: 0, fromFile: 0 };
  const readSlice = (slice: Range[]): NumericArray | BigInt64Array | BigUint64Array => {
    // HDF5 makes up the chunks that were never written, so it gives more than it has read.
    if (
      given.bytes > SPARE_BYTES + given.fromFile * GREATEST_DEFLATE_RATIO ||
      given.chunks > SPARE_CHUNKS + given.fromFile
    ) {
      throw new InputError(
        `it announces ${bytes} bytes of data, but a large part of them was never written`,
      );
    }
    const before = traffic.bytesRead;
    const values = stored.slice(slice) as NumericArray;
    given.fromFile += traffic.bytesRead - before;
    given.bytes += values.byteLength;
    given.chunks += countChunks(slice, metadata.chunks);
    return values;
  };
  const read: Values['read'] = (target, ranges) => {
    let filled = 0;
    for (const slice of slicesOf(metadata, ranges)) {
      const values = readSlice(slice);
      if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
        for (let n = 0; n < values.length; n++) target[filled + n] = Number(values[n]);
      } else {
        target.set(values, filled);
      }
      filled += values.length;
    }
  };
  return { type, read };
}
