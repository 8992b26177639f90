import type { PointerTool } from '../../views/gestures.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { isInside, type XY } from '../../views/viewport.ts';
import { toggleSeed } from '../shapes.ts';

function seed(doc: TerraceDocument, at: XY, reach: number): void {
  if (!isInside(at, doc.channel) || doc.work.inputs.labels) return;
  const seeds = toggleSeed(doc.settings.seeds ?? [], at, reach);
  doc.setGuess({ seeds: seeds.length > 0 ? seeds : undefined });
}

export function correctTools(doc: TerraceDocument): Record<'seed' | 'split', PointerTool> {
  return { seed: { click: (at, reach) => seed(doc, at, reach) }, split: {} };
}
