import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { COLOUR_MAPS, type ColourMap } from './colours.ts';
import type { PictureFigure } from './picture-figure.ts';
import { toPicture, type Picture } from './picture.ts';

export interface HeightFigureOptions {
  /** Of the heights; by default none. */
  unit?: string;
  /** In metres, across and down. Without it the scale bar counts pixels. */
  pixelSize?: [number, number];
  /** Of the colour bar; by default "Height". */
  title?: string;
  /** By default gold. */
  map?: ColourMap;
  /** The heights at the ends of the colour bar. By default they leave out spikes. */
  range?: [number, number];
}

/** Gives a picture of heights its scale bar and colour bar. */
export function figureOfPicture(
  { width, height }: { width: number; height: number },
  picture: Picture,
  { unit = '', pixelSize, title = 'Height', map = 'gold', range }: HeightFigureOptions,
): PictureFigure {
  if (!Object.hasOwn(COLOUR_MAPS, map))
    throw new InputError(`"${map}" is no colour map: use ${Object.keys(COLOUR_MAPS).join(', ')}`);
  if (range && !(range[1] > range[0] && range.every(Number.isFinite)))
    throw new InputError('the range of a colour bar must go from a lower to a higher number');
  if (pixelSize && !pixelSize.every((side) => side > 0 && Number.isFinite(side)))
    throw new InputError('the sides of a pixel must be above 0');
  return {
    image: { width, height, pixelSize },
    picture: { ...picture, range: range ?? picture.range },
    map,
    key: { title, unit },
    scaleBar: true,
  };
}

/** A picture of every pixel of a height map, with a scale bar and a colour bar. */
export function heightFigure(heights: Raster, options: HeightFigureOptions = {}): PictureFigure {
  const { width, height, data } = heights;
  if (!(data.length > 0 && data.length === width * height))
    throw new InputError(`${data.length} heights do not fill ${width} × ${height} pixels`);
  const picture = toPicture(heights, { heights }, Math.max(width, height));
  return figureOfPicture(heights, picture, options);
}
