import type { Picture } from '../../core/figures/picture.ts';
import type { Place } from '../../core/terraces/types.ts';
import { clamp, WHOLE, type Size, type Viewport } from '../views/viewport.ts';

/** A part of the picture, as SVG paths in pixels of the image. */
export interface Shape {
  area: string;
  outline: string;
  bounds: Place;
}

/** A speckled map of more cells a side would give a path too long to draw. */
const GREATEST_SIDE = 512;
/** The place takes up this share of the view, so that its surroundings show too. */
const SHARE_OF_VIEW = 0.6;
const GREATEST_ZOOM = 4;
/** As a share of the image's side. */
const THINNEST = 0.03;

const rectangle = ({ x, y, width, height }: Place): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

/** An outline drawn on a single scan line would hide that line, so it stands off a thin place. */
export function widened(place: Place, image: Size): Place {
  const width = Math.max(place.width, THINNEST * image.width);
  const height = Math.max(place.height, THINNEST * image.height);
  const [x, y] = [place.x - (width - place.width) / 2, place.y - (height - place.height) / 2];
  return { x, y, width, height };
}

function boundsOf(places: Place[]): Place {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of places) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Each stretch of 0…length − 1 in which `holds` is true, as its start and its length. */
function runs(length: number, holds: (at: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  for (let at = 0; at < length; at++) {
    const from = at;
    while (at < length && holds(at)) at++;
    if (at > from) found.push([from, at - from]);
  }
  return found;
}

function traceTerraces(map: Picture, terraces: number[]): { strips: Place[]; edges: string[] } {
  const skip = Math.ceil(Math.max(map.width, map.height) / GREATEST_SIDE);
  const [columns, rows] = [map.width, map.height].map((side) => Math.ceil(side / skip));
  const cell = skip * map.stride;
  const wanted = new Set(terraces);
  const inside = (x: number, y: number): boolean =>
    x >= 0 &&
    y >= 0 &&
    x < columns &&
    y < rows &&
    wanted.has(map.labels?.[(y * map.width + x) * skip] ?? 0);
  const strips: Place[] = [];
  const edges: string[] = [];
  for (let y = 0; y <= rows; y++) {
    for (const [x, length] of runs(columns, (x) => inside(x, y)))
      strips.push({ x: x * cell, y: y * cell, width: length * cell, height: cell });
    for (const [x, length] of runs(columns, (x) => inside(x, y) !== inside(x, y - 1)))
      edges.push(`M${x * cell} ${y * cell}h${length * cell}`);
  }
  for (let x = 0; x <= columns; x++) {
    for (const [y, length] of runs(rows, (y) => inside(x, y) !== inside(x - 1, y)))
      edges.push(`M${x * cell} ${y * cell}v${length * cell}`);
  }
  return { strips, edges };
}

/** The places, and the terraces as `map` shows them. Undefined when that is no pixel at all. */
export function shapeOf(places: Place[], terraces: number[], map?: Picture): Shape | undefined {
  const { strips = [], edges = [] } = map ? traceTerraces(map, terraces) : {};
  const parts = [...places, ...strips];
  if (parts.length === 0) return undefined;
  return {
    area: parts.map(rectangle).join(''),
    outline: [...places.map(rectangle), ...edges].join(''),
    bounds: boundsOf(parts),
  };
}

export function viewOf({ x, y, width, height }: Place, image: Size): Viewport {
  const share = Math.max(width / image.width, height / image.height);
  const zoom = Math.min(GREATEST_ZOOM, SHARE_OF_VIEW / share);
  if (zoom <= 1) return WHOLE;
  // Near the border the view stops short, rather than show emptiness.
  const centre = (fraction: number): number => clamp(fraction, 0.45 / zoom, 1 - 0.45 / zoom);
  return {
    zoom,
    centre: {
      x: centre((x + width / 2) / image.width),
      y: centre((y + height / 2) / image.height),
    },
  };
}
