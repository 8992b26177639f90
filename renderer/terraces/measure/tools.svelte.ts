import type { PointerTool } from '../../views/gestures.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { within } from '../shapes.ts';

export function measureTools(doc: TerraceDocument): Record<'profile' | 'region', PointerTool> {
  return {
    profile: {
      drag: (from, to) =>
        doc.show({ line: [within(from, doc.channel), within(to, doc.channel)], plot: 'profile' }),
    },
    region: {},
  };
}
