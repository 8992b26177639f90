// A serialised object is its type's name, its size, then its items: a name, a type letter and a value.
import { bytesOf } from '../../data/array-types.ts';
import type { Dataset } from '../../data/dataset.ts';
import { heightMap, pixelSize } from '../../data/height-map.ts';
import { MISSING_KEY, SCAN_KEY } from './field.ts';

type Bytes = Uint8Array[];

const lengthOf = (parts: Bytes): number => parts.reduce((sum, part) => sum + part.length, 0);
const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
const terminated = (text: string): Uint8Array => encoded(`${text.replaceAll('\0', ' ')}\0`);
const count = (n: number): Uint8Array => bytesOf(Uint32Array.of(n));
const item = (name: string, type: string, value: Bytes): Bytes => [
  terminated(name),
  encoded(type),
  ...value,
];
const text = (name: string, value: string): Bytes => item(name, 's', [terminated(value)]);
const double = (name: string, value: number): Bytes =>
  item(name, 'd', [bytesOf(Float64Array.of(value))]);
const serialised = (type: string, items: Bytes): Bytes => [
  terminated(type),
  count(lengthOf(items)),
  ...items,
];
const object = (name: string, type: string, items: Bytes[]): Bytes =>
  item(name, 'o', serialised(type, items.flat()));

function dataField(name: string, image: Dataset, values: Float64Array, unit: string): Bytes {
  const [y, x] = image.axes;
  const pixel = pixelSize(image);
  return object(name, 'GwyDataField', [
    item('xres', 'i', [count(x.size)]),
    item('yres', 'i', [count(y.size)]),
    double('xreal', x.size * (pixel?.[0] ?? 1)),
    double('yreal', y.size * (pixel?.[1] ?? 1)),
    ...(pixel ? [double('xoff', x.offset), double('yoff', y.offset)] : []),
    object('si_unit_xy', 'GwySIUnit', [text('unitstr', pixel ? 'm' : '')]),
    object('si_unit_z', 'GwySIUnit', [text('unitstr', unit)]),
    item('data', 'D', [count(values.length), bytesOf(values)]),
  ]);
}

/** Gwyddion allows no NaN, so missing pixels get the mean of the others, under a mask. */
function channelItems(image: Dataset, id: number): Bytes {
  const values = Float64Array.from(heightMap(image).data);
  const mask = values.map((value) => Number(!Number.isFinite(value)));
  const hasGaps = mask.includes(1);
  if (hasGaps) {
    const known = values.filter(Number.isFinite);
    const mean = known.reduce((sum, value) => sum + value, 0) / known.length || 0;
    mask.forEach((missing, n) => missing && (values[n] = mean));
  }
  const notes = {
    comment: image.metadata.comment,
    [SCAN_KEY]: image.scan,
    [MISSING_KEY]: hasGaps ? 'masked' : undefined,
  };
  return [
    dataField(`/${id}/data`, image, values, image.unit),
    text(`/${id}/data/title`, image.name),
    hasGaps ? dataField(`/${id}/mask`, image, mask, '') : [],
    object(
      `/${id}/meta`,
      'GwyContainer',
      Object.entries(notes).map(([key, note]) => (note ? text(key, note) : [])),
    ),
  ].flat();
}

/** A Gwyddion file with each picture as a channel. */
export function writeGwy(...images: Dataset[]): Uint8Array {
  const parts = [encoded('GWYP'), ...serialised('GwyContainer', images.flatMap(channelItems))];
  const file = new Uint8Array(lengthOf(parts));
  parts.reduce((at, part) => (file.set(part, at), at + part.length), 0);
  return file;
}
