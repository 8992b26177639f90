// ISO 25178-72: a ZIP archive in which main.xml describes the points. All lengths are in metres.
import { unzipSync } from 'fflate';
import type { ArrayTypeName } from '../../data/array-types.ts';
import type { FileContents } from '../../data/dataset.ts';
import { InputError, isOutOfMemory } from '../../data/errors.ts';
import { bytesPer, checkDataLength, GREATEST_DEFLATE_RATIO, readDoubles } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { decodeText, headerNumber } from '../text.ts';
import {
  blankWhere,
  calibrate,
  checkCounts,
  damaged,
  listedNumbers,
  mapOrProfile,
} from './surface.ts';
import { elements, leaves, parseXml } from './xml.ts';

const FORMAT = 'X3P';
const TYPES = new Map<string, ArrayTypeName>([
  ['I', 'int16'],
  ['L', 'int32'],
  ['F', 'float32'],
  ['D', 'float64'],
]);
const MOST_XML_BYTES = 2 ** 28;

export function readX3p(bytes: Uint8Array): FileContents {
  const xml = parseXml(FORMAT, decodeText(extract(bytes, 'main.xml', MOST_XML_BYTES)));
  const [root] = elements(xml, 'ISO5436_2');
  if (!root) throw new InputError('this ZIP archive holds no X3P surface: unpack it first');
  const metadata = Object.fromEntries(
    [1, 2, 3].flatMap((n) => Object.entries(leaves(elements(root, `Record${n}`)[0]))),
  );
  if (['CX', 'CY'].some((axis) => metadata[`Axes/${axis}/AxisType`] === 'A')) {
    throw new InputError(
      'this X3P file lists points with their own x and y, which are not read: export it on a grid',
    );
  }
  const number = (key: string, absent = ''): number => headerNumber(metadata[key] ?? absent);
  const [width, height, layers] = [...'XYZ'].map((axis) => number(`MatrixDimension/Size${axis}`));
  checkCounts(FORMAT, width, height, layers);
  const isProfile = height === 1;
  if (metadata.FeatureType === 'PRF' && !isProfile) {
    throw damaged(FORMAT, 'it calls itself a profile but has several rows');
  }
  checkPlanes(isProfile ? 1 : width, height, layers);

  const size = width * height;
  const values = metadata['DataLink/PointDataLink']
    ? linkedValues(bytes, metadata, size * layers)
    : listedValues(root, size * layers);
  calibrate(values, number('Axes/CZ/Increment', '1'), number('Axes/CZ/Offset', '0'));
  const pixel = [number('Axes/CX/Increment'), number('Axes/CY/Increment')];
  const channels = Array.from({ length: layers }, (_, n) => ({
    name: layers > 1 ? `Topography (${n + 1})` : 'Topography',
    data: layers > 1 ? values.slice(n * size, (n + 1) * size) : values,
    unit: 'm',
    metadata,
    ...mapOrProfile(width, height, pixel),
  }));
  return { format: FORMAT, channels, defaultChannel: 0, diagnostics: [] };
}

/** An empty `Datum` is a point that was not measured. */
function listedValues(root: unknown, count: number): Float64Array {
  const words = elements(root, 'Record3', 'DataList', 'Datum').map((datum) =>
    typeof datum === 'string' ? datum.split(';').pop() || 'NaN' : 'NaN',
  );
  return listedNumbers(FORMAT, words.join(' '), count);
}

function linkedValues(
  bytes: Uint8Array,
  metadata: Record<string, string>,
  count: number,
): Float64Array {
  const type = TYPES.get(metadata['Axes/CZ/DataType']);
  if (!type) throw damaged(FORMAT, 'its heights have no known data type');
  const stored = extract(bytes, metadata['DataLink/PointDataLink'], count * bytesPer(type));
  const values = readDoubles(stored, 0, count, type);
  const validLink = metadata['DataLink/ValidPointsLink'];
  if (validLink) {
    const valid = extract(bytes, validLink, count + 8);
    checkDataLength(valid.length, Math.ceil(count / 8));
    blankWhere(values, (_, n) => ((valid[n >> 3] >> (n & 7)) & 1) === 0);
  }
  return values;
}

/** One file of the archive, which may lie in a folder. Its size is checked before it is unpacked. */
function extract(archive: Uint8Array, path: string, mostBytes: number): Uint8Array {
  const slashed = (name: string): string => `/${name.replaceAll('\\', '/').replace(/^\.?\//, '')}`;
  let found = false;
  try {
    const files = unzipSync(archive, {
      filter: ({ name, originalSize }) => {
        if (found || !slashed(name).endsWith(slashed(path))) return false;
        if (originalSize > Math.min(mostBytes, archive.length * GREATEST_DEFLATE_RATIO)) {
          throw damaged(FORMAT, 'it holds more data than its header says');
        }
        return (found = true);
      },
    });
    if (found) return Object.values(files)[0];
  } catch (error) {
    if (error instanceof InputError || isOutOfMemory(error)) throw error;
    throw new InputError('the X3P file is cut short or damaged: it cannot be unpacked');
  }
  throw damaged(FORMAT, `it has no ${JSON.stringify(path)}`);
}
