import { withCalibration as calibrate, type Calibration } from '../data/calibration.ts';
import type { Dataset, Raster } from '../data/dataset.ts';
import { unknownOptions, warnOnConsole } from '../data/unknown-options.ts';
import { writeTiff as write, type TiffOptions } from './tiff/write.ts';

/** Bytes and datasets have no place for a diagnostic, so these warn on the console. */
function warnOfUnknown<Options extends object>(
  options: Options | undefined,
  known: (keyof Options & string)[],
): void {
  warnOnConsole(unknownOptions(options, { known }));
}

/** 8- and 16-bit unsigned integers (labels) are kept; all else becomes float32. */
export function writeTiff(raster: Raster, options?: TiffOptions): Uint8Array {
  warnOfUnknown(options, ['pixelSize', 'unit', 'scan', 'name', 'comment']);
  return write(raster, options);
}

/** A copy with the given pixel size or unit of height; the dataset itself is not changed. */
export function withCalibration(dataset: Dataset, calibration: Calibration): Dataset {
  warnOfUnknown(calibration, ['pixelSize', 'heightUnit']);
  return calibrate(dataset, calibration);
}
