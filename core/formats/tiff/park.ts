import type { ArrayTypeName } from '../../data/array-types.ts';
import type { FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { bytesPer, readDoubles, viewOf } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { assembleScan, BOTTOM_UP, type Picture } from '../probe-scan.ts';
import { siUnit } from '../units.ts';
import { damaged, readDirectories } from './directory.ts';
import { pageMetadata } from './metadata.ts';
import { TAG } from './tags.ts';

/** Byte positions in the header, which is little-endian. */
const AT = {
  kind: 0,
  source: 4,
  mode: 68,
  flattened: 92,
  width: 100,
  height: 104,
  angle: 108,
  forward: 128,
  upward: 132,
  swapped: 136,
  sizeX: 140,
  sizeY: 148,
  rate: 172,
  setPoint: 180,
  setPointUnit: 188,
  tipBias: 204,
  sampleBias: 212,
  gain: 220,
  scale: 228,
  offset: 236,
  unit: 244,
  type: 348,
};

const TYPES: (ArrayTypeName | undefined)[] = ['int16', 'int32', 'float32'];
const MICROMETRE = 1e-6;

const utf16 = (bytes: Uint8Array): string =>
  new TextDecoder('utf-16le').decode(bytes).split('\0', 1)[0].trim();

/** The visible picture is a preview. Private tags hold a header and the values, bottom row first. */
export function readPark(bytes: Uint8Array): FileContents {
  const [page] = readDirectories(bytes);
  const [header, data] = [page.bytes(TAG.parkHeader), page.bytes(TAG.parkData)];
  if (header.length < AT.unit + 16) throw damaged('its Park Systems header is missing or short');
  const view = viewOf(header);
  const whole = (at: number): number => (at + 4 > header.length ? 0 : view.getInt32(at, true));
  const real = (at: number): number => view.getFloat64(at, true);
  const text = (at: number, letters: number): string =>
    utf16(header.subarray(at, at + 2 * letters));
  if (whole(AT.kind) !== 0) {
    throw new InputError('this Park Systems file holds a profile or spectroscopy, not an image');
  }
  const [width, height] = [whole(AT.width), whole(AT.height)];
  checkPlanes(width, height, 1);
  // The first version has only 16-bit data, and zeros where the type now stands.
  const type = TYPES[whole(AT.type)];
  if (!type || data.length !== width * height * bytesPer(type)) {
    throw damaged(`its Park Systems data do not make ${width} × ${height} pixels`);
  }

  // value = gain × (scale × n + offset); old files leave the scale at 0.
  const { factor, unit } = siUnit(text(AT.unit, 8) || 'um');
  const gain = real(AT.gain) * factor;
  const [source, backward] = [text(AT.source, 32) || 'Image', whole(AT.forward) === 0];
  const comment = utf16(page.bytes(TAG.parkComment));
  const picture: Picture = {
    name: `${source} (${backward ? 'Backward' : 'Forward'})`,
    stored: readDoubles(data, 0, width * height, type),
    width,
    mirrored: BOTTOM_UP,
    scale: gain * (real(AT.scale) || 1),
    offset: gain * real(AT.offset),
    unit,
    pixel: [(real(AT.sizeX) * MICROMETRE) / width, (real(AT.sizeY) * MICROMETRE) / height],
    isHeight: unit === 'm' && /topo|height|^z\b/i.test(source),
    backward,
    // Where a scan with y as its fast axis begins is not known, so it gets no scan order.
    upward: whole(AT.swapped) ? undefined : whole(AT.upward) !== 0,
    metadata: {
      ...pageMetadata(page),
      Mode: text(AT.mode, 8),
      'Fast axis': whole(AT.swapped) ? 'y' : 'x',
      'Flattened when saved': whole(AT.flattened) ? 'yes' : 'no',
      Angle: `${real(AT.angle)} deg`,
      'Line length': `${real(whole(AT.swapped) ? AT.sizeY : AT.sizeX)} µm`,
      'Scan rate': `${real(AT.rate)} Hz`,
      'Set point': `${real(AT.setPoint)} ${text(AT.setPointUnit, 8)}`,
      'Tip bias': `${real(AT.tipBias)} V`,
      'Sample bias': `${real(AT.sampleBias)} V`,
      ...(comment && { comment }),
    },
  };
  return assembleScan('Park TIFF', [picture]);
}
