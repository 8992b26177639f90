import type { Place } from './marks.ts';

export interface Box extends Place {
  width: number;
  height: number;
}

/** Four bytes a pixel: red, green, blue and opacity. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** `y` is the middle of a digit. Turned text reads upwards. */
export interface TextShape extends Place {
  kind: 'text';
  text: string;
  size: number;
  colour: string;
  anchor?: 'middle';
  turned?: boolean;
}

export type Shape =
  | TextShape
  | { kind: 'box'; box: Box; colour: string }
  | { kind: 'area'; corners: Place[]; colour: string }
  | { kind: 'lines'; lines: Place[][]; colour: string; width: number; dash?: [number, number] }
  | { kind: 'dots'; places: Place[]; radius: number; colour: string }
  | { kind: 'image'; box: Box; pixels: Pixels }
  | { kind: 'group'; name: string; shapes: Shape[]; clip?: Box };

/** A figure that is laid out. Every format is written from this, so that they agree. */
export interface Drawing {
  /** In pixels, as a PNG has them. */
  width: number;
  height: number;
  dpi: number;
  /** Pixels to one unit of the shapes. */
  scale: number;
  /** From the back to the front, on white paper. */
  shapes: Shape[];
}

/** The size of ordinary lettering, in units of the shapes. */
export const TEXT_SIZE = 11;

export const lettering = (
  text: string,
  x: number,
  y: number,
  style: Partial<TextShape> = {},
): TextShape => ({ kind: 'text', text, x, y, size: TEXT_SIZE, colour: '--text', ...style });

export const group = (name: string, shapes: Shape[], clip?: Box): Shape[] =>
  shapes.length > 0 ? [{ kind: 'group', name, shapes, clip }] : [];

export const segment = (x: number, y: number, toX: number, toY: number): Place[] => [
  { x, y },
  { x: toX, y: toY },
];

export const cornersOf = ({ x, y, width, height }: Box): Place[] => [
  ...segment(x, y, x + width, y),
  ...segment(x + width, y + height, x, y + height),
];

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));
