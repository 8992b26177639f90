// Paints a drawing with the system's fonts, which have the letters of every language.
import type { Box, Drawing, Pixels, Shape } from '../../core/figures/drawing.ts';
import { BASELINE, FONT_FAMILY } from '../../core/figures/font.ts';
import { inkOf } from '../../core/figures/ink.ts';
import type { Place } from '../../core/figures/marks.ts';
import { withResolution } from '../../core/figures/png.ts';

type Pen = CanvasRenderingContext2D;

const TOO_LARGE = 'there is not enough memory for a figure of this size; choose a smaller one';

function penFor(width: number, height: number): Pen {
  const pen = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (!pen) throw new Error(TOO_LARGE);
  return pen;
}

const sidesOf = ({ x, y, width, height }: Box): [number, number, number, number] => [
  x,
  y,
  width,
  height,
];

function trace(pen: Pen, lines: Place[][]): void {
  for (const line of lines) line.forEach(({ x, y }, i) => pen[i ? 'lineTo' : 'moveTo'](x, y));
}

function paintImage(pen: Pen, { width, height, data }: Pixels, box: Box): void {
  const source = penFor(width, height);
  source.putImageData(new ImageData(data, width), 0, 0);
  // Enlarged pixels stay square, so that the figure shows nothing that was not measured.
  const zoom = pen.getTransform().a;
  pen.imageSmoothingEnabled = zoom * Math.max(box.width / width, box.height / height) < 0.999;
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(source.canvas, ...sidesOf(box));
}

function paintShape(pen: Pen, shape: Shape): void {
  pen.save();
  pen.beginPath();
  if ('colour' in shape) pen.fillStyle = pen.strokeStyle = `rgba(${inkOf(shape.colour)})`;
  switch (shape.kind) {
    case 'text':
      pen.font = `${shape.size}px ${FONT_FAMILY}`;
      pen.textAlign = shape.anchor === 'middle' ? 'center' : 'left';
      pen.translate(shape.x, shape.y);
      if (shape.turned) pen.rotate(-Math.PI / 2);
      pen.fillText(shape.text, 0, BASELINE * shape.size);
      break;
    case 'box':
      pen.fillRect(...sidesOf(shape.box));
      break;
    case 'area':
      trace(pen, [shape.corners]);
      pen.fill();
      break;
    case 'lines':
      trace(pen, shape.lines);
      pen.lineWidth = shape.width;
      pen.setLineDash(shape.dash ?? []);
      pen.stroke();
      break;
    case 'dots':
      for (const { x, y } of shape.places) {
        pen.beginPath();
        pen.arc(x, y, shape.radius, 0, 2 * Math.PI);
        pen.fill();
      }
      break;
    case 'image':
      paintImage(pen, shape.pixels, shape.box);
      break;
    case 'group':
      if (shape.clip) {
        pen.rect(...sidesOf(shape.clip));
        pen.clip();
      }
      for (const each of shape.shapes) paintShape(pen, each);
  }
  pen.restore();
}

/** `zoom` makes it larger or smaller than its own size in pixels. */
export function paintDrawing(
  { width, height, scale, shapes }: Drawing,
  zoom = 1,
): HTMLCanvasElement {
  const pen = penFor(Math.ceil(width * zoom), Math.ceil(height * zoom));
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.scale(scale * zoom, scale * zoom);
  pen.lineCap = pen.lineJoin = 'round';
  for (const shape of shapes) paintShape(pen, shape);
  return pen.canvas;
}

export async function pngOf(drawing: Drawing): Promise<Uint8Array<ArrayBuffer>> {
  const png = await new Promise<Blob | null>((resolve) => paintDrawing(drawing).toBlob(resolve));
  if (!png) throw new Error(TOO_LARGE);
  return withResolution(new Uint8Array(await png.arrayBuffer()), drawing.dpi);
}
