import { toBase64 } from '../data/base64.ts';
import type { Box, Drawing, Pixels, Shape, TextShape } from './drawing.ts';
import { BASELINE, FONT_FAMILY } from './font.ts';
import { escapeHtml } from './html.ts';
import { inkOf } from './ink.ts';
import type { Place } from './marks.ts';
import { encodePng } from './png.ts';
import { printedSize } from './size.ts';

/** Some programs smooth every image. Repeating each pixel up to this side leaves them little to blur. */
const SHARP_SIDE = 1000;
/** What XML cannot hold, even escaped: control characters, and halves of a pair. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

const short = (value: number): number => Number(value.toFixed(3));

const attributes = (values: Record<string, number | string | undefined>): string =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === 'number' ? short(value) : value}"`)
    .join('');

const placed = ({ x, y, width, height }: Box): string => attributes({ x, y, width, height });

/** With the opacity apart, since drawing programs do not read it from a colour. */
function inked(part: 'fill' | 'stroke', colour: string): string {
  const [red, green, blue, opacity] = inkOf(colour);
  const hex = [red, green, blue].map((byte) => Math.round(byte).toString(16).padStart(2, '0'));
  return attributes({
    [part]: `#${hex.join('')}`,
    [`${part}-opacity`]: opacity < 1 ? opacity : undefined,
  });
}

const through = (line: Place[]): string =>
  `M${line.map(({ x, y }) => `${short(x)} ${short(y)}`).join('L')}`;

function repeated({ width, height, data }: Pixels): Pixels {
  const times = Math.max(1, Math.floor(SHARP_SIDE / Math.max(width, height)));
  const from = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const row = width * times;
  const to = new Uint32Array(row * height * times);
  for (let y = 0; y < height; y++) {
    const start = y * times * row;
    for (let x = 0; x < row; x++) to[start + x] = from[y * width + Math.floor(x / times)];
    for (let again = 1; again < times; again++)
      to.copyWithin(start + again * row, start, start + row);
  }
  return { width: row, height: height * times, data: new Uint8ClampedArray(to.buffer) };
}

function textElement({ text, x, y, size, colour, anchor, turned }: TextShape): string {
  const style = attributes({
    x,
    y: y + BASELINE * size,
    'font-size': size,
    'text-anchor': anchor,
    transform: turned ? `rotate(-90 ${short(x)} ${short(y)})` : undefined,
  });
  return `<text${style}${inked('fill', colour)}>${escapeHtml(text.replace(UNWRITABLE, ' '))}</text>`;
}

function element(shape: Shape): string {
  switch (shape.kind) {
    case 'text':
      return textElement(shape);
    case 'box':
      return `<rect${placed(shape.box)}${inked('fill', shape.colour)}/>`;
    case 'area':
      return `<path d="${through(shape.corners)}Z"${inked('fill', shape.colour)}/>`;
    case 'lines': {
      const pen = { 'stroke-width': shape.width, 'stroke-dasharray': shape.dash?.join(' ') };
      return `<path d="${shape.lines.map(through).join('')}" fill="none"${inked('stroke', shape.colour)}${attributes(pen)}/>`;
    }
    case 'dots': {
      const { places, radius: r, colour } = shape;
      const circle = `a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
      const circles = places.map(({ x, y }) => `M${short(x - r)} ${short(y)}${circle}`);
      return `<path d="${circles.join('')}"${inked('fill', colour)}/>`;
    }
    case 'image':
      return `<image${placed(shape.box)} preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,${toBase64(encodePng(repeated(shape.pixels)))}"/>`;
    case 'group': {
      const [id, inside] = [escapeHtml(shape.name), shape.shapes.map(element).join('\n')];
      return shape.clip
        ? `<clipPath id="${id}-frame"><rect${placed(shape.clip)}/></clipPath>\n<g id="${id}" clip-path="url(#${id}-frame)">\n${inside}\n</g>`
        : `<g id="${id}">\n${inside}\n</g>`;
    }
  }
}

/** One file, in which text is text and each part of the figure is a named group. */
export function figureSvg(drawing: Drawing): string {
  const printed = printedSize(drawing);
  const [width, height] = [drawing.width, drawing.height].map((side) => side / drawing.scale);
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: `${short(printed.width)}mm`,
    height: `${short(printed.height)}mm`,
    viewBox: `0 0 ${short(width)} ${short(height)}`,
    'font-family': FONT_FAMILY,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
  });
  const paper = `<rect id="paper"${attributes({ width, height })} fill="#ffffff"/>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<svg${root}>\n${[paper, ...drawing.shapes.map(element)].join('\n')}\n</svg>\n`;
}
