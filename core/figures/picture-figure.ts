import { InputError } from '../data/errors.ts';
import { paint, type ColourMap } from './colours.ts';
import { group, lettering, TEXT_SIZE } from './drawing.ts';
import type { Box, Drawing, Pixels, Shape } from './drawing.ts';
import { textWidth } from './font.ts';
import { colourBar, swatchList, type ColourKey, type KeyLayout } from './keys.ts';
import { markShapes, SHADE } from './mark-shapes.ts';
import type { PictureMarks, Place } from './marks.ts';
import type { Picture } from './picture.ts';
import { scaleBar } from './scales.ts';
import { checkSide, NO_ROOM, PAPER_WIDTH, sheetOf, type FigureSize } from './size.ts';

export interface PictureFigure {
  /** `pixelSize` is in metres, across and down. */
  image: { width: number; height: number; pixelSize?: [number, number] };
  picture: Picture;
  map: ColourMap;
  key?: ColourKey;
  marks?: PictureMarks;
  scaleBar?: boolean;
  /** In pixels of the image; by default all of it. */
  part?: Box;
  /** A pixel's height over its width, for a strip that has no true shape. */
  stretch?: number;
}

const SCALE_BAR_ROOM = { width: 134, height: 36 };
/** In units of the layout. A taller picture gets a narrower sheet, and so smaller lettering. */
const GREATEST_HEIGHT = 450;

/** In the lower left corner of the picture, or under a picture too flat or narrow to hold it. */
function scaleBarShapes(
  { width, label }: ReturnType<typeof scaleBar>,
  bottom: number,
  onPicture: boolean,
): Shape[] {
  const ground = Math.max(width, textWidth(label, TEXT_SIZE)) + 12;
  const colour = onPicture ? '#fff' : '--text';
  const box = { x: 6, y: bottom - 30, width: ground, height: 24 };
  return group('scale-bar', [
    ...(onPicture ? [{ kind: 'box', box, colour: SHADE } as const] : []),
    { kind: 'box', box: { x: 6 + (ground - width) / 2, y: bottom - 13, width, height: 3 }, colour },
    lettering(label, 6 + ground / 2, bottom - 21, { colour, anchor: 'middle' }),
  ]);
}

/** The pixels that cover a part, and what they cover, which may be a little more. */
function cutOut(picture: Picture, map: ColourMap, part: Box): { pixels: Pixels; covered: Box } {
  const { stride } = picture;
  const [left, top] = [part.x, part.y].map((edge) => Math.floor(edge / stride));
  const width = Math.ceil((part.x + part.width) / stride) - left;
  const height = Math.ceil((part.y + part.height) / stride) - top;
  const all = paint(picture, map);
  const data = new Uint8ClampedArray(4 * width * height);
  for (let y = 0; y < height; y++) {
    const start = 4 * ((top + y) * picture.width + left);
    data.set(all.subarray(start, start + 4 * width), 4 * y * width);
  }
  return {
    pixels: { width, height, data },
    covered: { x: left * stride, y: top * stride, width: width * stride, height: height * stride },
  };
}

interface Proportions {
  part: Box;
  side?: KeyLayout;
  /** The picture's height over its width. */
  shape: number;
  /** The widths of the picture and of the whole figure, in units of the layout. */
  across: number;
  paper: number;
}

/** `fixedPaper` is the figure's width in units, where the size of the text fixes it. */
export function proportionsOf(figure: PictureFigure, fixedPaper?: number): Proportions {
  const { image, picture, map, key } = figure;
  const { part = { x: 0, y: 0, width: image.width, height: image.height } } = figure;
  const fits = (start: number, length: number, side: number): boolean =>
    start >= 0 && length > 0 && start + length <= side;
  if (!fits(part.x, part.width, image.width) || !fits(part.y, part.height, image.height))
    throw new InputError('the part to draw does not lie within the picture');
  const side = key && ('unit' in key ? colourBar(key, picture.range, map) : swatchList(key));
  const keyWidth = side?.width ?? 0;
  const [pixelWidth, pixelHeight] = image.pixelSize ?? [1, 1];
  const shape = (part.height / part.width) * (figure.stretch ?? pixelHeight / pixelWidth);
  const least = figure.scaleBar ? SCALE_BAR_ROOM.width : 0;
  if (fixedPaper !== undefined) {
    if (fixedPaper < Math.max(least, 1.25 * keyWidth)) throw new InputError(NO_ROOM);
    return { part, side, shape, across: fixedPaper - keyWidth, paper: fixedPaper };
  }
  const across = Math.min(
    Math.max(PAPER_WIDTH - keyWidth, PAPER_WIDTH / 2),
    GREATEST_HEIGHT / shape,
  );
  return { part, side, shape, across, paper: Math.max(across + keyWidth, least) };
}

/** The figure is as wide as asked, and as high as the sample's true shape needs. */
export function drawPicture(figure: PictureFigure, size: FigureSize): Drawing {
  const sheet = sheetOf(size);
  if (sheet.height) throw new InputError("a picture's height follows from its width: leave it out");
  const fixedPaper = sheet.scale && sheet.width / sheet.scale;
  const { part, side, shape, across, paper } = proportionsOf(figure, fixedPaper);
  const scale = sheet.width / paper;
  // The picture's edges fall between pixels of a PNG, so that none is blurred.
  const whole = (length: number): number => Math.max(1, Math.round(length * scale)) / scale;
  const width = whole(across);
  // One that is thinner than a pixel is widened, but not made higher for it.
  const height = whole((across * scale < 1 ? across : width) * shape);
  const frame = { x: 0, y: 0, width, height };
  const [zoomX, zoomY] = [width / part.width, height / part.height];
  const toFigure = ({ x, y }: Place): Place => ({
    x: (x - part.x) * zoomX,
    y: (y - part.y) * zoomY,
  });

  const { pixels, covered } = cutOut(figure.picture, figure.map, part);
  const box = {
    ...toFigure(covered),
    width: covered.width * zoomX,
    height: covered.height * zoomY,
  };
  const sideHeight = Math.max(height, side?.leastHeight ?? 0);
  const holdsBar = width >= SCALE_BAR_ROOM.width && height >= 2 * SCALE_BAR_ROOM.height;
  // Under a narrow picture the bar reaches across the key, so it must clear that too.
  const above = width < SCALE_BAR_ROOM.width ? sideHeight : height;
  const bottom = figure.scaleBar && !holdsBar ? above + SCALE_BAR_ROOM.height : height;
  const bar = scaleBar(zoomX, figure.image.pixelSize?.[0]);
  const ground: Shape = { kind: 'box', box: frame, colour: '--line' };
  return {
    width: sheet.width,
    height: checkSide('height', Math.round(Math.max(bottom, sideHeight) * scale), 1),
    dpi: sheet.dpi,
    scale,
    shapes: [
      ...group('picture', [ground, { kind: 'image', box, pixels }], frame),
      ...markShapes(figure.marks ?? {}, toFigure, frame),
      ...(figure.scaleBar ? scaleBarShapes(bar, bottom, holdsBar) : []),
      ...(side?.shapes(width, sideHeight) ?? []),
    ],
  };
}
