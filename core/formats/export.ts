import type { Dataset } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { frameCount, heightMap, pixelSize } from '../data/height-map.ts';
import { writeGsf } from './gwyddion/gsf.ts';
import { writeGwy } from './gwyddion/write-gwy.ts';
import { writeMatrix } from './gwyddion/write-matrix.ts';
import { writeNpy } from './numpy/write.ts';
import { writeTiff } from './tiff/write.ts';

export const EXPORT_FORMATS = ['tiff', 'gsf', 'npy', 'text', 'gwy'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

function writeFloatTiff(image: Dataset): Uint8Array {
  const { name, unit, scan, metadata } = image;
  const raster = { ...heightMap(image), data: new Float32Array(image.data) };
  const { comment } = metadata;
  return writeTiff(raster, { pixelSize: pixelSize(image), unit, scan, name, comment });
}

const WRITERS = {
  tiff: writeFloatTiff,
  gsf: writeGsf,
  npy: writeNpy,
  text: writeMatrix,
  gwy: writeGwy,
};

/** The bytes of a file that holds one picture. Only `npy` also takes stacks and spectra. */
export function encodeImage(dataset: Dataset, format: ExportFormat): Uint8Array {
  if (!EXPORT_FORMATS.includes(format)) {
    throw new InputError(`there is no export as "${format}": use ${EXPORT_FORMATS.join(', ')}`);
  }
  if (format === 'npy') return writeNpy(dataset);
  heightMap(dataset);
  const frames = frameCount(dataset);
  if (frames > 1) {
    throw new InputError(`the stack has ${frames} frames: choose one, or export all as .npy`);
  }
  return WRITERS[format]({ ...dataset, axes: dataset.axes.slice(-2) });
}
