import { clamp, group, lettering, segment, type Box, type Shape } from './drawing.ts';
import { textWidth } from './font.ts';
import { withOpacity } from './ink.ts';
import type { PictureMarks, Place } from './marks.ts';

/** White lettering on this reads on any colour map. */
export const SHADE = '#000000a0';
const TAG = { size: 9, height: 12, margin: 2.5 };
const TURN_RADIUS = 8;

/** From pixels of the image to units of the figure. */
type ToFigure = (place: Place) => Place;
type Marks<Name extends keyof PictureMarks> = NonNullable<PictureMarks[Name]>[number];

const holds = (frame: Box, { x, y }: Place): boolean =>
  x >= frame.x && y >= frame.y && x <= frame.x + frame.width && y <= frame.y + frame.height;

/** A short text on a dark ground, moved as far as it takes to lie in the frame. */
function tag(text: string, at: Place, frame: Box): Shape[] {
  const [width, height] = [textWidth(text, TAG.size) + 2 * TAG.margin, TAG.height];
  const x = clamp(at.x - width / 2, frame.x, frame.x + frame.width - width);
  const y = clamp(at.y - height / 2, frame.y, frame.y + frame.height - height);
  const style = { size: TAG.size, colour: '#fff', anchor: 'middle' } as const;
  return [
    { kind: 'box', box: { x, y, width, height }, colour: SHADE },
    lettering(text, x + width / 2, y + height / 2, style),
  ];
}

/** Lines with a rim of another colour, so that they show on light and on dark. */
const rimmed = (lines: Place[][], colour: string, width: number, rim: string): Shape[] => [
  { kind: 'lines', lines, colour: rim, width: width + 0.9 },
  { kind: 'lines', lines, colour, width },
];

function profileShapes(
  { from, to, width, colour, label }: Marks<'profiles'>,
  toFigure: ToFigure,
  frame: Box,
): Shape[] {
  const [start, end] = [from, to].map(toFigure);
  const length = Math.hypot(end.x - start.x, end.y - start.y);
  if (length === 0) return [];
  // The lines that are averaged lie a pixel apart, so the band is measured in pixels of the image.
  const half = width / 2 / Math.hypot(to.x - from.x, to.y - from.y);
  const aside = ({ x, y }: Place, sign: number): Place =>
    toFigure({ x: x - sign * half * (to.y - from.y), y: y + sign * half * (to.x - from.x) });
  const corners = [aside(from, 1), aside(to, 1), aside(to, -1), aside(from, -1)];
  const band: Shape[] = [
    { kind: 'area', corners, colour: withOpacity(colour, 0.25) },
    { kind: 'lines', lines: [[...corners, corners[0]]], colour: '#ffffffc0', width: 0.5 },
  ];
  const along = (distance: number): Place => ({
    x: start.x + (distance / length) * (end.x - start.x),
    y: start.y + (distance / length) * (end.y - start.y),
  });
  // The letter stands at the start, or where the line comes into a picture that is zoomed.
  const entry = Array.from({ length: 200 }, (_, i) => (i / 200) * length).find((distance) =>
    holds(frame, along(distance)),
  );
  return [
    ...(width > 1 ? band : []),
    ...rimmed([[start, end]], colour, 1.3, '#fff'),
    ...(entry === undefined ? [] : tag(label, along(entry - 10), frame)),
  ];
}

/** A turn whose arrow points uphill, and which leaves the core itself in view. */
function dislocationShapes({ at, rise, label }: Marks<'dislocations'>, frame: Box): Shape[] {
  const arc = Array.from({ length: 29 }, (_, i) => ({
    x: TURN_RADIUS * Math.cos((Math.PI * (i - 4)) / 16),
    y: -TURN_RADIUS * Math.sin((Math.PI * (i - 4)) / 16),
  }));
  const head = [
    ...segment(-3.3, TURN_RADIUS - 3.3, 0, TURN_RADIUS),
    { x: -4, y: TURN_RADIUS + 2.2 },
  ];
  const lines = [arc, head].map((line) =>
    line.map(({ x, y }) => ({ x: at.x + (rise < 0 ? -x : x), y: at.y + y })),
  );
  const away = TURN_RADIUS + 9;
  const y = at.y - away - TAG.height / 2 < frame.y ? at.y + away : at.y - away;
  return [...rimmed(lines, '#fff', 1.3, '#000'), ...tag(label, { x: at.x, y }, frame)];
}

export function markShapes(marks: PictureMarks, toFigure: ToFigure, frame: Box): Shape[] {
  const { outlines = [], numbers = [], profiles = [], dislocations = [] } = marks;
  const inView = <Mark extends { at: Place }>(all: Mark[]): Mark[] =>
    all.map((mark) => ({ ...mark, at: toFigure(mark.at) })).filter(({ at }) => holds(frame, at));
  const borders = outlines.map((line) => line.map(toFigure));
  const layers = {
    outlines: borders.length > 0 ? rimmed(borders, '#fff', 0.6, '#00000070') : [],
    profiles: profiles.flatMap((profile) => profileShapes(profile, toFigure, frame)),
    numbers: inView(numbers).flatMap(({ text, at }) => tag(text, at, frame)),
    dislocations: inView(dislocations).flatMap((core) => dislocationShapes(core, frame)),
  };
  return Object.entries(layers).flatMap(([name, shapes]) => group(name, shapes, frame));
}
