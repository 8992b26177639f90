import type { FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { bytesPer, readDoubles } from '../bytes.ts';
import { surplusData } from '../probe-scan.ts';
import { decodeText, headerNumber, splitLines } from '../text.ts';
import { lengthInMetres, siUnit } from '../units.ts';
import { assignments, blankWhere, calibrate, damaged, mapOrProfile } from './surface.ts';

const FORMAT = 'BCR';
const USUAL_HEADER_LETTERS = 2048;
/** Void pixels hold the greatest value of their type, which some writers round. */
const VOID_FROM = { int16: 32767, float32: 3.4e38 };

/** A header of `key = value` lines in one- or two-byte letters, then the rows from the top. */
export function readBcr(bytes: Uint8Array): FileContents {
  const letterBytes = bytes.subarray(0, 4).includes(0) ? 2 : 1;
  const headerOf = (letters: number): Record<string, string> => {
    const text = decodeText(bytes.subarray(0, letters * letterBytes)).replaceAll('\0', ' ');
    return Object.fromEntries(assignments(splitLines(text)));
  };
  const letters = Number(headerOf(USUAL_HEADER_LETTERS).headersize ?? USUAL_HEADER_LETTERS);
  if (!Number.isInteger(letters) || letters < 1) throw damaged(FORMAT, 'its header has no size');
  const start = letters * letterBytes;
  if (bytes.length < start) throw new InputError('the file ends before its header does');
  const metadata = headerOf(letters);
  const { xunit = 'nm', yunit = 'nm', zunit = 'nm' } = metadata;
  const pixelOf = (length: string, unit: string, count: number): number =>
    lengthInMetres(`${length} ${unit}`) / count;
  const [width, height] = [metadata.xpixels, metadata.ypixels].map((text) => headerNumber(text));
  if (headerNumber(metadata.forcecurve) > 0 || Number.isNaN(lengthInMetres(`1 ${xunit}`))) {
    throw new InputError('this BCR file holds curves, which are not read: export them as text');
  }
  checkMapSize(width, height);

  const type = metadata.fileformat?.startsWith('bcrf') ? 'float32' : 'int16';
  const data = readDoubles(bytes, start, width * height, type, metadata.intelmode !== '0');
  blankWhere(data, (value) => value >= VOID_FROM[type]);
  const { factor, unit } = siUnit(zunit);
  const step = type === 'int16' ? headerNumber(metadata.bit2nm) : 1;
  // `zmin`, where given, is the height of the lowest point.
  const lowest = data.reduce((least, n) => (n * step < least ? n * step : least), Infinity);
  const shift = headerNumber(metadata.zmin) - lowest;
  calibrate(data, step * factor, Number.isFinite(shift) ? shift * factor : 0);

  const diagnostics: FileDiagnostic[] = [];
  if (bytes.length - start >= (data.length + width) * bytesPer(type)) {
    diagnostics.push(surplusData());
  }
  if (type === 'int16' && unit === 'm' && factor !== 1e-9) {
    const message = `The height step "bit2nm" is taken to be in ${zunit}, the file's unit of height, not in nm.`;
    diagnostics.push(warning('assumed-scale', message));
  }
  const pixel = [pixelOf(metadata.xlength, xunit, width), pixelOf(metadata.ylength, yunit, height)];
  const name = metadata.zlabel || (unit === 'm' ? 'Topography' : 'Image');
  const channel = { name, data, unit, metadata, ...mapOrProfile(width, height, pixel) };
  return { format: FORMAT, channels: [channel], defaultChannel: 0, diagnostics };
}
