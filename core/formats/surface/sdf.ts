// The surface data file of ISO 25178-71, and the BCR and NIST forms that it grew from.
import type { ArrayTypeName } from '../../data/array-types.ts';
import type { FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { readDoubles, viewOf } from '../bytes.ts';
import { entry } from '../scanning.ts';
import { decodeHeader, decodeText, headerNumber, splitLines } from '../text.ts';
import {
  assignments,
  blankWhere,
  calibrate,
  checkCounts,
  damaged,
  listedNumbers,
  mapOrProfile,
  unpadded,
} from './surface.ts';

const FORMAT = 'ISO SDF';

/** By `DataType`, each with the test for its mark of a point that was not measured. */
const TYPES: [ArrayTypeName, (value: number) => boolean][] = [
  ['uint8', (value) => value === 2 ** 8 - 1],
  ['uint16', (value) => value === 2 ** 16 - 1],
  ['uint32', (value) => value === 2 ** 32 - 1],
  ['float32', (value) => Math.abs(value) >= 3.4e38],
  ['int8', (value) => value === -(2 ** 7)],
  ['int16', (value) => value === -(2 ** 15)],
  ['int32', (value) => value === -(2 ** 31)],
  ['float64', (value) => Math.abs(value) >= 3.4e38],
];

interface Records {
  metadata: Record<string, string>;
  values: (count: number) => Float64Array;
}

export function readSdf(bytes: Uint8Array): FileContents {
  const { metadata, values } = bytes[0] === 0x62 ? binaryRecords(bytes) : textRecords(bytes);
  const field = (key: string): string | undefined => entry(metadata, new RegExp(`^${key}$`, 'i'));
  const number = (key: string): number => headerNumber(field(key));
  if (number('Compression') > 0) {
    throw new InputError('compressed SDF files are not read: save it without compression');
  }
  const [width, height] = [number('NumPoints'), number('NumProfiles')];
  checkCounts(FORMAT, width, height);
  if (height > 1) checkMapSize(width, height);
  const data = calibrate(values(width * height), number('Zscale'));
  const created = /^(\d\d)(\d\d)(\d{4})(\d\d)(\d\d)$/;
  const date = field('CreateDate') ?? '';
  if (created.test(date)) metadata.Date = date.replace(created, '$3-$2-$1 $4:$5:00');
  const layout = mapOrProfile(width, height, [number('Xscale'), number('Yscale')]);
  const channels = [{ name: 'Topography', data, unit: 'm', metadata, ...layout }];
  return { format: FORMAT, channels, defaultChannel: 0, diagnostics: [] };
}

/** The header, the values and a trailer each end with a star. */
function textRecords(bytes: Uint8Array): Records {
  const lines = splitLines(decodeText(bytes));
  const [first, second] = lines.flatMap((line, n) => (/^\s*\*[\s,;]*$/.test(line) ? [n] : []));
  if (first === undefined) throw new InputError('the file ends before its header does');
  if (second === undefined) {
    throw new InputError('the file ends before its data do: the * that closes them is missing');
  }
  const fields = [...assignments(lines.slice(second)), ...assignments(lines.slice(0, first))];
  return {
    metadata: Object.fromEntries(fields),
    values: (count) => listedNumbers(FORMAT, lines.slice(first + 1, second).join('\n'), count),
  };
}

/** Version 2 widens the two counts from 16 to 32 bits. */
function binaryRecords(bytes: Uint8Array): Records {
  const text = (from: number, to: number): string =>
    unpadded(decodeHeader(bytes.subarray(from, to)));
  const wide = text(5, 6) === '2';
  const scalesAt = wide ? 50 : 46;
  const start = scalesAt + 35;
  if (bytes.length < start) throw new InputError('the file ends before its header does');
  const counts = readDoubles(bytes, 42, 2, wide ? 'uint32' : 'uint16');
  const scale = (n: number): string => String(viewOf(bytes).getFloat64(scalesAt + 8 * n, true));
  const [compression, dataType] = bytes.subarray(scalesAt + 32);
  return {
    metadata: {
      ManufacID: text(8, 18),
      CreateDate: text(18, 30),
      ModDate: text(30, 42),
      NumPoints: String(counts[0]),
      NumProfiles: String(counts[1]),
      Xscale: scale(0),
      Yscale: scale(1),
      Zscale: scale(2),
      Zresolution: scale(3),
      Compression: String(compression),
      DataType: String(dataType),
    },
    values: (count) => {
      if (!TYPES[dataType]) throw damaged(FORMAT, `the data type ${dataType} is not known`);
      const [type, isVoid] = TYPES[dataType];
      const stored = readDoubles(bytes, start, count, type);
      blankWhere(stored, isVoid);
      return stored;
    },
  };
}
