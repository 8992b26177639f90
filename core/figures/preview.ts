import type { Raster } from '../data/dataset.ts';
import { figureOfPicture, type HeightFigureOptions } from './height-figure.ts';
import type { PictureMarks } from './marks.ts';
import { drawPicture, proportionsOf } from './picture-figure.ts';
import { toPicture } from './picture.ts';
import { figurePng } from './raster.ts';
import { SIDE_LIMITS } from './size.ts';
import { figureSvg } from './svg.ts';

/** Of the picture's longer side, in pixels. A small scan is enlarged so that the lettering reads. */
const SIDE = { least: 480, greatest: 1024 };
const DPI = 150;

/** The heights with a scale bar and a colour bar. Only the SVG has `marks`, where they can be hidden. */
export function previews(
  heights: Raster,
  options: HeightFigureOptions,
  marks?: PictureMarks,
): { png: Uint8Array; svg: string } {
  const picture = toPicture(heights, { heights }, SIDE.greatest);
  const figure = figureOfPicture(heights, picture, options);
  const { shape, across, paper } = proportionsOf(figure);
  const longer = heights.width * Math.max(1, shape);
  // By a whole number, so that the scan's pixels stay equal.
  const zoom = Math.min(Math.ceil(SIDE.least / longer), SIDE.greatest / longer);
  const width = Math.max(SIDE_LIMITS.min, Math.round((zoom * heights.width * paper) / across));
  const size = { width, unit: 'px', dpi: DPI } as const;
  return {
    png: figurePng(drawPicture(figure, size)),
    svg: figureSvg(drawPicture({ ...figure, marks }, size)),
  };
}
