// Digital Surf's Mountains files: a run of objects, each a header of 512 bytes and its integers.
import type { Axis, Dataset, FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { metresPer } from '../../data/units.ts';
import { checkDataLength, readDoubles, viewOf } from '../bytes.ts';
import { withoutRepeats } from '../diagnostics.ts';
import { inflateBounded } from '../inflate.ts';
import { checkPlanes, flip } from '../planes.ts';
import { inMetres, linearAxis, squeeze } from '../spectra/axes.ts';
import { allocate } from '../spectra/samples.ts';
import { decodeHeader } from '../text.ts';
import { siUnit } from '../units.ts';
import { blankWhere, calibrate, checkCounts, damaged, mapOrProfile, unpadded } from './surface.ts';

const FORMAT = 'Digital Surf';
const HEADER_BYTES = 512;
const MOST_VALUES = 2 ** 28;

/** The codes of the kinds of object. */
const MAPS = [2, 3, 5, 8, 10, 11, 13, 16];
const CURVES = [1, 4, 7, 20];
const SPECTRUM_IMAGE = 21;
const UNREAD: Record<number, string> = {
  6: 'a meridian disc',
  9: 'a parallel disc',
  12: 'a colour picture',
  14: 'a force curve',
  15: 'force curves',
};

interface Scale {
  name: string;
  unit: string;
  step: number;
  offset: number;
}

interface Header {
  kind: number;
  width: number;
  height: number;
  count: number;
  x: Scale;
  y: Scale;
  z: Scale;
  spectral: Axis;
  compressed: boolean;
  objects: number;
  layers: number;
  bits: number;
  /** What is stored for a point that was not measured. */
  voidValue?: number;
  /** 1 negates the heights; 2 and 3 also mirror x and y. */
  inversion: number;
  /** In bytes, with the comment and the private zone. */
  length: number;
  metadata: Record<string, string>;
}

export function readSur(bytes: Uint8Array): FileContents {
  const { objects, layers } = parseHeader(bytes);
  const channels: Dataset[] = [];
  const notes: FileDiagnostic[] = [];
  let [at, total] = [0, 0];
  // Older files use the field of the layers for a code of the material, so layers may be absent.
  for (let n = 0; n < objects || (n < objects * layers && at < bytes.length); n++) {
    const header = parseHeader(bytes.subarray(at));
    total += header.count;
    if (total > MOST_VALUES) {
      throw new InputError(`the file holds more than the limit of ${MOST_VALUES} values`);
    }
    const { stored, end } = readValues(bytes, at + header.length, header);
    channels.push(...toChannels(header, stored, objects * layers > 1 ? ` (${n + 1})` : '', notes));
    at = end;
  }
  const heights = channels.findIndex(({ unit }) => unit === 'm');
  const diagnostics = withoutRepeats(notes);
  return { format: FORMAT, channels, defaultChannel: Math.max(0, heights), diagnostics };
}

function parseHeader(bytes: Uint8Array): Header {
  if (bytes.length < HEADER_BYTES) throw new InputError('the file ends before its header does');
  const view = viewOf(bytes);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getInt32(at, true);
  const float = (at: number): number => view.getFloat32(at, true);
  const text = (at: number, length: number): string =>
    unpadded(decodeHeader(bytes.subarray(at, at + length)));
  if (!/^(DIGITAL SURF|DSCOMPRESSED)$/.test(text(0, 12))) {
    throw damaged(FORMAT, 'its sizes do not lead to the next object');
  }
  const kind = short(18);
  if (![...MAPS, ...CURVES, SPECTRUM_IMAGE].includes(kind)) {
    const what = UNREAD[kind] ?? `an object of kind ${kind}`;
    throw new InputError(`this ${FORMAT} file holds ${what}, which is not read: export it as text`);
  }
  const [width, height, depth] = [long(108), long(112), kind === SPECTRUM_IMAGE ? long(94) : 1];
  checkCounts(FORMAT, width, height, depth);
  if (long(116) !== width * height) throw damaged(FORMAT, 'its counts of points disagree');
  const [x, y, z] = [0, 1, 2].map((n) => {
    // The step and the offset each have a unit of their own.
    const [unit, offsetUnit] = [text(180 + 16 * n, 16), text(228 + 16 * n, 16)];
    const ratio = siUnit(offsetUnit || unit).factor / siUnit(unit).factor;
    const [step, offset] = [float(120 + 4 * n), float(466 + 4 * n) * ratio];
    return { name: text(132 + 16 * n, 16), unit, step, offset };
  });
  const [second, minute, hour, day, month, year] = [0, 1, 2, 3, 4, 5].map((n) =>
    String(short(306 + 2 * n)).padStart(2, '0'),
  );
  const stated = {
    Name: text(20, 30),
    Operator: text(50, 30),
    Comment: text(HEADER_BYTES, short(334)),
    Date: Number(year) ? `${year}-${month}-${day} ${hour}:${minute}:${second}` : '',
  };
  return {
    ...{ kind, width, height, x, y, z },
    count: width * height * depth,
    compressed: text(0, 2) === 'DS',
    objects: Math.max(1, short(14)),
    layers: Math.max(1, short(80)),
    bits: short(98),
    voidValue: short(86) === 1 ? long(100) - 2 : undefined,
    inversion: short(290),
    spectral: linearAxis(depth, float(482), float(478), text(499, 13)),
    length: HEADER_BYTES + short(334) + short(336),
    metadata: Object.fromEntries(Object.entries(stated).filter(([, value]) => value)),
  };
}

/** Compressed values follow a count of zlib streams and the two sizes of each. */
function readValues(
  bytes: Uint8Array,
  start: number,
  { kind, width, height, count, bits, compressed }: Header,
): { stored: Float64Array; end: number } {
  if (bits !== 16 && bits !== 32) throw damaged(FORMAT, `its values have ${bits} bits`);
  if (MAPS.includes(kind)) checkPlanes(width, height, 1);
  const [type, length] = [`int${bits}` as const, (count * bits) / 8];
  if (!compressed) return { stored: readDoubles(bytes, start, count, type), end: start + length };
  const [streams] = readDoubles(bytes, start, 1, 'uint32');
  const sizes = readDoubles(bytes, start + 4, 2 * streams, 'uint32');
  const pieces: Uint8Array[] = [];
  let [end, unpacked] = [start + 4 + 8 * streams, 0];
  for (let n = 0; n < streams; n++) {
    const packed = sizes[2 * n + 1];
    checkDataLength(bytes.length - end, packed);
    pieces.push(inflateBounded(bytes.subarray(end, end + packed), length - unpacked));
    unpacked += pieces[n].length;
    end += packed;
  }
  const joined = new Uint8Array(unpacked);
  let filled = 0;
  for (const piece of pieces) {
    joined.set(piece, filled);
    filled += piece.length;
  }
  return { stored: readDoubles(joined, 0, count, type), end };
}

function toChannels(
  header: Header,
  data: Float64Array,
  suffix: string,
  notes: FileDiagnostic[],
): Dataset[] {
  const { kind, width, height, x, y, z, voidValue, inversion, metadata } = header;
  const { factor, unit } = siUnit(z.unit);
  const name = (metadata.Name || z.name || 'Surface') + suffix;
  const isMap = MAPS.includes(kind);
  const sign = isMap && inversion >= 1 && inversion <= 3 ? -1 : 1;
  if (sign < 0) {
    flip(data, width, { x: inversion === 2, y: inversion === 3 });
    const message = 'The file marks the surface as inverted, so its heights were negated.';
    notes.push(warning('assumed-scale', message));
  }
  const scaled = (values: Float64Array): Float64Array =>
    calibrate(values, sign * z.step * factor, sign * z.offset * factor);
  const filled = isMap && data.includes(voidValue ?? Infinity) ? scaled(data.slice()) : undefined;
  blankWhere(data, (value) => value === voidValue);
  scaled(data);
  if (isMap) {
    const pixel = [x, y].map((axis) => axis.step * (metresPer(axis.unit) ?? NaN));
    const map = { name, data, unit, metadata, ...mapOrProfile(width, height, pixel) };
    // Gwyddion shows the marks of unmeasured points as heights; the second channel compares with it.
    return filled ? [map, { ...map, name: `${name} (voids as stored)`, data: filled }] : [map];
  }
  const all = [
    linearAxis(height, y.offset, y.step, y.unit),
    linearAxis(width, x.offset, x.step, x.unit),
    ...(kind === SPECTRUM_IMAGE ? [header.spectral] : []),
  ];
  const layout = {
    axes: inMetres(squeeze(all, 'spectrum'), 'spectrum'),
    signal: 'spectrum' as const,
  };
  const shared = allocate('float64', layout);
  shared.set(data);
  return [{ name, data: shared, unit, metadata, ...layout }];
}
