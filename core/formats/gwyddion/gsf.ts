// Gwyddion Simple Field: "name = value" lines, 1 to 4 zeros up to a multiple of 4 bytes, float32.
import { bytesOf } from '../../data/array-types.ts';
import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { heightMap, pixelSize } from '../../data/height-map.ts';
import { checkMapSize } from '../../data/limits.ts';
import { readSamples } from '../bytes.ts';
import { decodeHeader, headerNumber, splitLines } from '../text.ts';
import { siUnit } from '../units.ts';
import { fieldToDataset, SCAN_KEY } from './field.ts';
import { damaged } from './objects.ts';

const dataOffset = (headerLength: number): number => headerLength + 4 - (headerLength % 4);

export function readGsf(bytes: Uint8Array): FileContents {
  const end = bytes.indexOf(0);
  if (end < 0) throw new InputError('the file ends before its header does');
  const metadata = Object.fromEntries(
    splitLines(decodeHeader(bytes.subarray(0, end))).flatMap((line) => {
      const at = line.indexOf('=');
      return at > 0 ? [[line.slice(0, at).trim(), line.slice(at + 1).trim()]] : [];
    }),
  );
  const pair = (key: string): number[] => ['X', 'Y'].map((xy) => headerNumber(metadata[xy + key]));
  const [width, height] = pair('Res');
  if (Number.isNaN(width + height)) throw damaged('it gives no size in pixels');
  checkMapSize(width, height);
  const start = dataOffset(end);
  const values = readSamples(bytes, start, width * height, { type: 'float32', littleEndian: true });
  // Wrong padding would shift every number, so nothing may be left over.
  if (bytes.length > start + values.byteLength) {
    throw damaged('it holds more data than its header says');
  }
  const channel = fieldToDataset({
    name: metadata.Title || 'Image',
    values,
    pixels: [width, height],
    extent: pair('Real'),
    origin: pair('Offset'),
    lateralUnit: metadata.XYUnits ?? '',
    valueUnit: metadata.ZUnits ?? '',
    metadata,
  });
  const diagnostics = [...new Set([metadata.XYUnits, metadata.ZUnits])]
    .filter((unit) => unit && siUnit(unit).factor !== 1)
    .map((unit) =>
      warning(
        'unit-prefix-applied',
        `The header's unit ${unit} was applied. Gwyddion ignores its prefix and shows another scale.`,
      ),
    );
  return { format: 'Gwyddion GSF', channels: [channel], defaultChannel: 0, diagnostics };
}

export function writeGsf(image: Dataset): Uint8Array {
  const { width, height, data } = heightMap(image);
  const pixel = pixelSize(image);
  const [y, x] = image.axes;
  const fields = {
    XRes: width,
    YRes: height,
    XReal: width * (pixel?.[0] ?? 1),
    YReal: height * (pixel?.[1] ?? 1),
    ...(pixel && { XOffset: x.offset, YOffset: y.offset, XYUnits: 'm' }),
    ZUnits: image.unit,
    Title: image.name,
    [SCAN_KEY]: image.scan,
  };
  const lines = Object.entries(fields)
    .filter(([, value]) => value)
    .map(([key, value]) => `${key} = ${String(value).replace(/\p{Cc}+/gu, ' ')}\n`);
  const header = new TextEncoder().encode(`Gwyddion Simple Field 1.0\n${lines.join('')}`);
  const file = new Uint8Array(dataOffset(header.length) + 4 * data.length);
  file.set(header);
  file.set(bytesOf(new Float32Array(data)), dataOffset(header.length));
  return file;
}
