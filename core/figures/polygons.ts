import { cornersOf, type Shape, type TextShape } from './drawing.ts';
import { BASELINE, textContours, textWidth } from './font.ts';
import type { Place } from './marks.ts';

const CIRCLE = Array.from({ length: 12 }, (_, i) => (Math.PI * i) / 6).map((angle) => ({
  x: Math.cos(angle),
  y: Math.sin(angle),
}));

const disc = (centre: Place, radius: number): Place[] =>
  CIRCLE.map(({ x, y }) => ({ x: centre.x + radius * x, y: centre.y + radius * y }));

function dashesOf(line: Place[], [on, off]: [number, number]): Place[][] {
  const dashes: Place[][] = [];
  let travelled = 0;
  line.slice(1).forEach((to, i) => {
    const from = line[i];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const at = (distance: number): Place => ({
      x: from.x + (distance / length) * (to.x - from.x),
      y: from.y + (distance / length) * (to.y - from.y),
    });
    for (let start = -(travelled % (on + off)); length > 0 && start < length; start += on + off)
      if (start + on > 0) dashes.push([at(Math.max(0, start)), at(Math.min(length, start + on))]);
    travelled += length;
  });
  return dashes;
}

/** A disc at each point and a strip between them, all wound the same way so that they unite. */
function stroke(line: Place[], radius: number): Place[][] {
  const strips = line.slice(1).flatMap((to, i) => {
    const from = line[i];
    const reach = radius / Math.hypot(to.x - from.x, to.y - from.y);
    if (!Number.isFinite(reach)) return [];
    const aside = ({ x, y }: Place, sign: number): Place => ({
      x: x + sign * reach * (to.y - from.y),
      y: y - sign * reach * (to.x - from.x),
    });
    return [[aside(from, 1), aside(to, 1), aside(to, -1), aside(from, -1)]];
  });
  return [...strips, ...line.map((point) => disc(point, radius))];
}

function letters({ text, size, anchor, turned, ...at }: TextShape): Place[][] {
  const back = anchor === 'middle' ? textWidth(text, size) / 2 : 0;
  return textContours(text, size).map((contour) =>
    contour.map(({ x, y }) => {
      const [along, below] = [x - back, y + BASELINE * size];
      return turned ? { x: at.x + below, y: at.y - along } : { x: at.x + along, y: at.y + below };
    }),
  );
}

/** What a shape covers, as polygons to be filled by the non-zero winding rule. */
export function polygonsOf(shape: Exclude<Shape, { kind: 'image' | 'group' }>): Place[][] {
  switch (shape.kind) {
    case 'text':
      return letters(shape);
    case 'box':
      return [cornersOf(shape.box)];
    case 'area':
      return [shape.corners];
    case 'dots':
      return shape.places.map((place) => disc(place, shape.radius));
    case 'lines': {
      const { lines, dash, width } = shape;
      const pieces = dash ? lines.flatMap((line) => dashesOf(line, dash)) : lines;
      return pieces.flatMap((line) => stroke(line, width / 2));
    }
  }
}
