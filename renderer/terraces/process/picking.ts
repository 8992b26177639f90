import type { Step } from '../../../core/processing/types.ts';
import { isInside, type XY } from '../../views/viewport.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { rectangle } from '../shapes.ts';

const HINTS = {
  crop: 'Drag over the part to keep, or click two of its corners.',
  points: 'Click three points that should lie level.',
};

/** Asks for the places of a new step on the picture, or for those of the step at `index`. */
export function pick(doc: TerraceDocument, kind: 'crop' | 'points', index?: number): void {
  const { processor } = doc;
  let places: XY[] = [];
  function draw(drawn: XY[]): void {
    processor.draft = { kind, places: drawn, tool, replaces: index !== undefined };
  }
  function finish(step: Step): void {
    doc.picking = undefined;
    void processor.put(step, index);
  }
  function crop(from: XY, to: XY): void {
    const [a, , b] = rectangle(from, to, doc.channel);
    if (!a) return draw((places = []));
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    finish({ kind: 'crop', x, y, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) });
  }
  function click(at: XY): void {
    if (kind === 'points' && !isInside(at, doc.channel)) return;
    draw((places = [...places, at]));
    if (kind === 'crop' && places.length === 2) crop(places[0], at);
    if (kind === 'points' && places.length === 3)
      finish({ kind, points: places.map(({ x, y }) => ({ x: Math.floor(x), y: Math.floor(y) })) });
  }
  const drag = (from: XY, to: XY, done: boolean): void =>
    done ? crop(from, to) : draw([from, to]);
  const tool = { hint: HINTS[kind], click, ...(kind === 'crop' && { drag }) };
  if (doc.view.look === 'solid') doc.show({ look: 'colour' });
  draw([]);
  doc.picking = tool;
}

/** What is being picked for a step. Choosing another tool ends that. */
export function draftOf({
  processor: { draft },
  picking,
}: TerraceDocument): TerraceDocument['processor']['draft'] {
  return draft?.tool === picking ? draft : undefined;
}
