import font from '../../assets/font/glyphs.json' with { type: 'json' };
import type { Place } from './marks.ts';

/** These all have the same widths, so a layout holds whichever the reader has. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";

/** The baseline lies this share of the size below the middle of a digit. */
export const BASELINE = 0.35;

const CURVE_PIECES = 6;

/** Each letter's width, and its outline in SVG's M, L and Q. */
const GLYPHS: Record<string, (number | string)[] | undefined> = font.glyphs;

/** A letter that the table lacks counts as a full square, as Chinese ones are. */
const widthOf = (letter: string): number => Number(GLYPHS[letter]?.[0] ?? font.em);

export const textWidth = (text: string, size: number): number =>
  ([...text].reduce((sum, letter) => sum + widthOf(letter), 0) * size) / font.em;

/** Cuts a text short, with an ellipsis, where it is wider than `room`. */
export function shortened(text: string, size: number, room: number): string {
  if (textWidth(text, size) <= room) return text;
  let kept = '';
  for (const letter of text) {
    if (textWidth(`${kept}${letter}…`, size) > room) break;
    kept += letter;
  }
  return `${kept}…`;
}

function contoursOf(letter: string): Place[][] {
  const outline = String((GLYPHS[letter] ?? GLYPHS['?'])?.[1]);
  const contours: Place[][] = [];
  for (const [, command, numbers] of outline.matchAll(/([MLQ])([^MLQ]+)/g)) {
    const [x, y, endX, endY] = numbers.split(' ').map(Number);
    if (command === 'M') contours.push([]);
    const contour = contours[contours.length - 1];
    const start = contour[contour.length - 1];
    if (command !== 'Q') contour.push({ x, y });
    else
      for (let piece = 1; piece <= CURVE_PIECES; piece++) {
        const t = piece / CURVE_PIECES;
        const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
        contour.push({ x: a * start.x + b * x + c * endX, y: a * start.y + b * y + c * endY });
      }
  }
  return contours;
}

/** The polygons of a text whose baseline starts at the origin. */
export function textContours(text: string, size: number): Place[][] {
  const scale = size / font.em;
  let next = 0;
  return [...text].flatMap((letter) => {
    const left = next;
    next += widthOf(letter);
    return contoursOf(letter).map((contour) =>
      contour.map(({ x, y }) => ({ x: (left + x) * scale, y: y * scale })),
    );
  });
}
