import type { Dataset as Stored } from 'h5wasm';
import type { NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { GREATEST_DEFLATE_RATIO } from '../bytes.ts';
import { countValues } from '../spectra/axes.ts';
import { allocate, sampleType, type Layout, type SampleType } from '../spectra/samples.ts';
import { unknownFilter } from './hdf5.ts';

/** HDF5's classes of type. h5py stores booleans as an enumeration. */
const [INTEGER, FLOAT, ENUMERATION] = [0, 1, 8];
const [SLICE_BYTES, MOST_SLICE_BYTES] = [2 ** 23, 2 ** 27];

function typeOf({ metadata: { type, size, signed } }: Stored): SampleType {
  const kind = type === FLOAT ? 'float' : signed ? 'int' : 'uint';
  const found = [INTEGER, FLOAT, ENUMERATION].includes(type) && sampleType(kind, size);
  if (found) return found;
  const what = type === FLOAT ? `${size * 8}-bit floats` : 'complex numbers, colours or text';
  throw new InputError(`its values are ${what}, which Ledge does not read`);
}

/** Reads slices in storage order, of whole chunks where they fit, so each is unpacked once. */
function fill(target: NumericArray, stored: Stored, ranges: [number, number][]): void {
  const { chunks, size } = stored.metadata;
  let filled = 0;
  const append = (slice: [number, number][]): void => {
    const values = stored.slice(slice) as NumericArray | BigInt64Array | BigUint64Array;
    if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
      for (let n = 0; n < values.length; n++) target[filled + n] = Number(values[n]);
    } else {
      target.set(values, filled);
    }
    filled += values.length;
  };
  const walk = (outer: [number, number][]): void => {
    const [[start, end], ...inner] = ranges.slice(outer.length);
    const stepBytes = inner.reduce((bytes, [from, to]) => bytes * (to - from), size);
    const chunk = chunks?.[outer.length] ?? 1;
    const wanted = chunk * Math.ceil(SLICE_BYTES / (chunk * stepBytes));
    const step = Math.max(1, Math.min(wanted, Math.floor(MOST_SLICE_BYTES / stepBytes)));
    for (let at = start; at < end;) {
      const next = Math.min(end, at - (at % step) + step);
      if (stepBytes > MOST_SLICE_BYTES) walk([...outer, [at, next]]);
      else append([...outer, [at, next], ...inner]);
      at = next;
    }
  };
  walk([]);
}

/** The values that `layout` spans, from row `firstRow` on. */
export function readValues(
  stored: Stored,
  layout: Layout,
  { firstRow, fileSize }: { firstRow: number; fileSize: number },
): NumericArray {
  const filter = unknownFilter(stored);
  if (filter) {
    throw new InputError(
      `its data are compressed with ${filter}, which Ledge does not read; save it with gzip`,
    );
  }
  const type = typeOf(stored);
  const { size, virtual_sources: elsewhere } = stored.metadata;
  if (elsewhere?.length) throw new InputError('its data are kept in other files');
  const bytes = countValues(layout.axes) * size;
  if (bytes > fileSize * (stored.filters.length > 0 ? GREATEST_DEFLATE_RATIO : 1)) {
    throw new InputError(`the file is too short for the ${bytes} bytes of data that it announces`);
  }
  const data = allocate(type, layout);
  const ranges = layout.axes.map((axis, i): [number, number] =>
    i === 0 ? [firstRow, firstRow + axis.size] : [0, axis.size],
  );
  fill(data, stored, ranges);
  return data;
}
