import type { Raster } from '../data/dataset.ts';
import { scanPath } from '../data/scan-order.ts';
import type { Background, LevelResult, Place } from '../terraces/types.ts';
import { damagedSession } from './packed-array.ts';

type Size = Pick<Raster, 'width' | 'height'>;

/** Refuses a saved result that names lines, pixels or terraces which are not there. */
export function checkResult({ parameters, report }: LevelResult, image: Size): void {
  checkBackground(parameters.background, image);
  const misses = ({ x, y, width, height }: Place): boolean =>
    x > image.width || y > image.height || x + width < 0 || y + height < 0;
  const dislocations = [...(parameters.dislocations ?? []), ...report.dislocations];
  if (dislocations.some(({ x, y }) => misses({ x, y, width: 1, height: 1 })))
    throw damagedSession('a dislocation lies outside the image');
  if (report.diagnostics.some(({ places }) => places?.some(misses)))
    throw damagedSession('the place of a diagnostic lies outside the image');
  const isMissing = (terrace: number): boolean => terrace > report.terraces.length;
  if (report.diagnostics.some(({ terraces }) => terraces?.some(isMissing)))
    throw damagedSession('a diagnostic names a terrace that is not there');
  if (report.rises.some(({ lower, upper }) => isMissing(lower) || isMissing(upper)))
    throw damagedSession('a rise names a terrace that is not there');
}

function checkBackground(background: Background, { width, height }: Size): void {
  const { lineOffsets, lineSlopes = [], scars = [] } = background;
  const { lines, points } = scanPath(width, height, background.scan);
  if (lineOffsets.length > 0 && lineOffsets.length !== lines)
    throw damagedSession('the line offsets do not match the image');
  if (lineSlopes.length > 0 && lineSlopes.length !== lines)
    throw damagedSession('the line slopes do not match the image');
  if (scars.some(({ line, from, to }) => line >= lines || from > to || to > points))
    throw damagedSession('a scar lies outside the image');
}
