import type { ChannelInfo, Picture } from '../../electron/ipc/types.ts';
import { paint, type ColourMap } from '../../core/figures/colours.ts';
import type { PictureMarks } from '../../core/figures/marks.ts';
import { scaleBar } from '../views/scale.ts';
import { pixelAspect, type Size, type XY } from '../views/viewport.ts';
import { colourBar, swatchList, type ColourKey } from './keys.ts';
import { INK, PAPER_WIDTH, sheet, SIDE_LIMITS } from './paper.ts';

export interface PictureFigure {
  image: Pick<ChannelInfo, 'width' | 'height' | 'pixelSize'>;
  picture: Picture;
  map: ColourMap;
  key?: ColourKey;
  marks?: PictureMarks;
  scaleBar?: boolean;
  /** In pixels of the image; by default all of it. */
  part?: XY & Size;
  /** A pixel's height over its width, for a strip that has no true shape. */
  stretch?: number;
}

function painted(picture: Picture, map: ColourMap): HTMLCanvasElement {
  const { width, height } = picture;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(paint(picture, map), width), 0, 0);
  return canvas;
}

/** In the lower left corner of the picture, or under a picture too flat or narrow to hold it. */
function drawScaleBar(
  pen: CanvasRenderingContext2D,
  { width, label }: ReturnType<typeof scaleBar>,
  bottom: number,
): void {
  const box = Math.max(width, pen.measureText(label).width) + 12;
  pen.fillStyle = '#000000a0';
  pen.fillRect(6, bottom - 30, box, 24);
  pen.fillStyle = '#fff';
  pen.fillRect(6 + (box - width) / 2, bottom - 13, width, 3);
  pen.fillText(label, 6 + (box - pen.measureText(label).width) / 2, bottom - 21);
}

const SCALE_BAR_ROOM = { width: 134, height: 36 };
/** In units of the layout. A taller picture gets a narrower sheet, and so smaller lettering. */
const GREATEST_HEIGHT = 450;

/** The figure is `pixels` wide, and as high as the sample's true shape needs. */
export function drawPicture(figure: PictureFigure, pixels: number): HTMLCanvasElement {
  const { image, picture, map, key, part = { x: 0, y: 0, ...image } } = figure;
  const ruler = sheet(1, 1);
  const side =
    key && ('unit' in key ? colourBar(ruler, key, picture.range, map) : swatchList(ruler, key));
  const keyWidth = side?.width ?? 0;
  const shape = (part.height / part.width) * (figure.stretch ?? pixelAspect(image));
  const across = Math.min(PAPER_WIDTH - keyWidth, GREATEST_HEIGHT / shape);
  const perUnit = pixels / Math.max(across + keyWidth, SCALE_BAR_ROOM.width);
  const whole = (length: number): number => Math.max(1, Math.round(length * perUnit)) / perUnit;
  const width = whole(across);
  const scale = width / part.width;
  const height = whole(width * shape);
  const holdsBar = width >= SCALE_BAR_ROOM.width && height >= 2 * SCALE_BAR_ROOM.height;
  const bottom = figure.scaleBar && !holdsBar ? height + SCALE_BAR_ROOM.height : height;
  const tall = Math.max(bottom, side?.leastHeight ?? 0);
  if (tall * perUnit > 2 * SIDE_LIMITS.max)
    throw new Error('the figure would be too high; choose a smaller width, or zoom in');

  const pen = sheet(pixels, Math.round(tall * perUnit), perUnit);
  pen.fillStyle = INK['--line'];
  pen.fillRect(0, 0, width, height);
  // Enlarged pixels stay square, so that the figure shows nothing that was not measured.
  pen.imageSmoothingEnabled = scale * perUnit * picture.stride < 1;
  pen.imageSmoothingQuality = 'high';
  const [x, y, columns, rows] = [part.x, part.y, part.width, part.height].map(
    (length) => length / picture.stride,
  );
  pen.drawImage(painted(picture, map), x, y, columns, rows, 0, 0, width, height);
  if (figure.scaleBar) drawScaleBar(pen, scaleBar(scale, image.pixelSize?.[0]), bottom);
  pen.translate(width, 0);
  side?.draw(pen, Math.max(height, side.leastHeight));
  return pen.canvas;
}
