import type { NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import type { Directory } from './directory.ts';
import { COMPRESSION, PHOTOMETRIC, TAG } from './tags.ts';

const alike = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  Array.prototype.every.call(a, (value, n) => Object.is(value, b[n]));

/** The planes that hold measurements: no transparency, and one for grey stored as RGB. */
export function greyPlanes(page: Directory, planes: NumericArray[]): NumericArray[] {
  const photometric = page.number(TAG.photometric, PHOTOMETRIC.blackIsZero);
  if (photometric < PHOTOMETRIC.rgb || photometric === PHOTOMETRIC.palette) {
    const extras = page.numbers(TAG.extraSamples);
    const isAlpha = (i: number): boolean => i > 0 && extras[i - planes.length + extras.length] > 0;
    return planes.filter((_, i) => !isAlpha(i));
  }
  const [red, ...others] = planes.slice(0, 3);
  if (photometric === PHOTOMETRIC.rgb && others.every((plane) => alike(red, plane))) return [red];
  throw new InputError(
    'this is a colour picture, and colours are not heights; export the data as a grey TIFF',
  );
}

/** What a user should know before taking the stored numbers for heights. */
export function pictureWarnings(page: Directory): string[] {
  const photometric = page.number(TAG.photometric);
  const orientation = page.number(TAG.orientation, 1);
  const warnings: string[] = [];
  if (photometric === PHOTOMETRIC.palette) {
    warnings.push('The picture has a colour table; the values read are positions in that table.');
  }
  if (photometric === PHOTOMETRIC.whiteIsZero) {
    warnings.push('The TIFF shows 0 as white; the values are read as stored, not inverted.');
  }
  if (orientation !== 1) {
    warnings.push(`The TIFF asks to be turned or mirrored (${orientation}); it is read as stored.`);
  }
  if (page.number(TAG.compression) === COMPRESSION.jpeg) {
    warnings.push('The TIFF is JPEG-compressed, which has altered its values.');
  }
  return warnings;
}
