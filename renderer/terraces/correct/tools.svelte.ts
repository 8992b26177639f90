import type { PointerTool } from '../../views/gestures.ts';
import { isInside, type XY } from '../../views/viewport.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { distance, toggleSeed } from '../shapes.ts';
import { edit, listed } from './actions.ts';
import { lineOf } from './stroke.ts';

/** The line being drawn along a step, by dragging or click by click. */
class Stroke {
  points = $state.raw<XY[]>([]);

  constructor(private readonly doc: TerraceDocument) {}

  click(at: XY, reach: number): void {
    const last = this.points.at(-1);
    if (this.#isAllowed() && !(last && distance(last, at) <= reach))
      this.points = [...this.points, at];
  }

  drag(from: XY, to: XY, done: boolean): void {
    if (!this.#isAllowed()) return;
    this.points = [...this.points, ...(this.points.includes(from) ? [] : [from]), to];
    if (done) this.finish();
  }

  finish(): void {
    const { doc } = this;
    const line = lineOf(this.points, doc.channel);
    this.points = [];
    if (line && doc.handsFree) edit(doc, { split: [...(doc.settings.split ?? []), line] });
  }

  #isAllowed(): boolean {
    if (!this.doc.handsFree)
      this.doc.error = 'The plain mixture cannot split a terrace. Set “Approach” to “Hands-free”.';
    return this.doc.handsFree;
  }
}

const strokes = new WeakMap<TerraceDocument, Stroke>();

export function strokeOf(doc: TerraceDocument): Stroke {
  const stroke = strokes.get(doc) ?? new Stroke(doc);
  strokes.set(doc, stroke);
  return stroke;
}

function seed(doc: TerraceDocument, at: XY, reach: number): void {
  if (!isInside(at, doc.channel) || doc.work.inputs.labels) return;
  edit(doc, { seeds: listed(toggleSeed(doc.settings.seeds ?? [], at, reach)) });
}

export function correctTools(doc: TerraceDocument): Record<'seed' | 'split', PointerTool> {
  const stroke = strokeOf(doc);
  return {
    seed: { click: (at, reach) => seed(doc, at, reach) },
    split: {
      click: (at, reach) => stroke.click(at, reach),
      drag: (from, to, done) => stroke.drag(from, to, done),
      doubleClick: () => stroke.finish(),
    },
  };
}
