import type { FileDiagnostic, NumericArray } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import type { Directory } from './directory.ts';
import { COMPRESSION, PHOTOMETRIC, TAG } from './tags.ts';

const alike = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  Array.prototype.every.call(a, (value, n) => Object.is(value, b[n]));

const colourRendering = (): FileDiagnostic =>
  warning(
    'colour-rendering',
    'This is a colour rendering, not heights. Only its brightness is read, so do not measure steps on it; export the data as a grey TIFF.',
  );

/** Drops transparency. RGB gives one plane: its grey, or else its brightness and a warning. */
export function greyPlanes(
  page: Directory,
  planes: NumericArray[],
): { planes: NumericArray[]; diagnostic?: FileDiagnostic } {
  const photometric = page.number(TAG.photometric, PHOTOMETRIC.blackIsZero);
  if (photometric < PHOTOMETRIC.rgb || photometric === PHOTOMETRIC.palette) {
    const extras = page.numbers(TAG.extraSamples);
    const isAlpha = (i: number): boolean => i > 0 && extras[i - planes.length + extras.length] > 0;
    return { planes: planes.filter((_, i) => !isAlpha(i)) };
  }
  // JPEG keeps colour as brightness and two colour differences.
  if (photometric === PHOTOMETRIC.yCbCr && page.number(TAG.compression) === COMPRESSION.jpeg) {
    return { planes: [planes[0]], diagnostic: colourRendering() };
  }
  if (photometric !== PHOTOMETRIC.rgb || planes.length < 3) {
    throw new InputError(
      'this is a colour picture, and colours are not heights; export the data as a grey TIFF',
    );
  }
  const [red, green, blue] = planes;
  if (alike(red, green) && alike(red, blue)) return { planes: [red] };
  const brightness = new Float32Array(red).map((r, n) => (r + green[n] + blue[n]) / 3);
  return { planes: [brightness], diagnostic: colourRendering() };
}

/** What a user should know before taking the stored numbers for heights. */
export function pictureWarnings(page: Directory): FileDiagnostic[] {
  const photometric = page.number(TAG.photometric);
  const orientation = page.number(TAG.orientation, 1);
  const diagnostics: FileDiagnostic[] = [];
  if (photometric === PHOTOMETRIC.palette) {
    diagnostics.push(
      warning(
        'colour-table',
        'The picture has a colour table; the values read are positions in that table. If it is a colour rendering, they are not heights.',
      ),
    );
  }
  if (photometric === PHOTOMETRIC.whiteIsZero) {
    diagnostics.push(
      warning(
        'white-is-zero',
        'The TIFF shows 0 as white; the values are read as stored, not inverted.',
      ),
    );
  }
  if (orientation !== 1) {
    diagnostics.push(
      warning(
        'orientation-ignored',
        `The TIFF asks to be turned or mirrored (${orientation}); it is read as stored.`,
      ),
    );
  }
  if (page.number(TAG.compression) === COMPRESSION.jpeg) {
    diagnostics.push(
      warning('lossy-compression', 'The TIFF is JPEG-compressed, which has altered its values.'),
    );
  }
  return diagnostics;
}
