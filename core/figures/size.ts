import { InputError } from '../data/errors.ts';
import { TEXT_SIZE, type Drawing } from './drawing.ts';

export interface FigureSize {
  width: number;
  /** Of a plot. A picture is as high as the sample's true shape needs. */
  height?: number;
  /** Of both; by default millimetres. */
  unit?: 'mm' | 'px';
  /** By default 300. */
  dpi?: number;
  /** In points. By default the lettering grows with the figure. */
  textSize?: number;
}

/** Unless the size of the text is given, a figure is laid out this many units wide and then scaled. */
export const PAPER_WIDTH = 400;

export const MM_PER_INCH = 25.4;
const POINTS_PER_INCH = 72;
/** In pixels. The larger is the most that a browser's canvas holds. */
export const SIDE_LIMITS = { min: 100, max: 16_384 };

export interface Sheet {
  /** In pixels. */
  width: number;
  height?: number;
  dpi: number;
  /** Pixels to a unit of the layout, where the size of the text fixes it. */
  scale?: number;
}

export function checkSide(name: string, pixels: number, least = SIDE_LIMITS.min): number {
  if (pixels >= least && pixels <= SIDE_LIMITS.max) return pixels;
  throw new InputError(
    `the figure's ${name} would be ${pixels} pixels, but must be from ${least} to ${SIDE_LIMITS.max}`,
  );
}

export function sheetOf({ width, height, unit = 'mm', dpi = 300, textSize }: FigureSize): Sheet {
  if (unit !== 'mm' && unit !== 'px')
    throw new InputError(`a figure's unit is "mm" or "px", not "${unit}"`);
  for (const [name, value] of Object.entries({ width, height, dpi, textSize }))
    if (value !== undefined && !(value > 0 && Number.isFinite(value)))
      throw new InputError(`a figure's ${name} must be a number above 0`);
  const perUnit = unit === 'mm' ? dpi / MM_PER_INCH : 1;
  const pixels = checkSide('width', Math.round(width * perUnit));
  // Pixels are whole, so it is the resolution that gives way, and a width in millimetres is exact.
  const exactDpi = unit === 'mm' ? (pixels / width) * MM_PER_INCH : dpi;
  return {
    width: pixels,
    height: height && checkSide('height', Math.round(height * perUnit)),
    dpi: exactDpi,
    scale: textSize && (textSize * exactDpi) / POINTS_PER_INCH / TEXT_SIZE,
  };
}

/** The sides in millimetres, and the size of the text in points. */
export const printedSize = ({
  width,
  height,
  dpi,
  scale,
}: Drawing): { width: number; height: number; textSize: number } => ({
  width: (width / dpi) * MM_PER_INCH,
  height: (height / dpi) * MM_PER_INCH,
  textSize: ((TEXT_SIZE * scale) / dpi) * POINTS_PER_INCH,
});

export const NO_ROOM =
  'the text leaves no room for the figure; make it smaller, or the figure larger';
