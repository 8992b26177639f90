import type { Region } from '../../core/data/regions.ts';
import type { PointerTool } from '../views/gestures.ts';
import type { XY } from '../views/viewport.ts';
import { correctTools } from './correct/tools.svelte.ts';
import type { TerraceDocument } from './document.svelte.ts';
import { measureTools } from './measure/tools.svelte.ts';
import { distance, rectangle, within } from './shapes.ts';
import { selectAt } from './stage/terrace-map.svelte.ts';
import type { Tool } from './tool-list.ts';

/** Turns clicks and drags on the picture into edits. */
export class Drawing {
  mode = $state<Region['mode']>('exclude');
  /** The corners of the region being drawn. */
  draft = $state.raw<XY[]>([]);

  constructor(private readonly doc: TerraceDocument) {}

  get pointer(): PointerTool {
    const { doc } = this;
    const tools: Record<Tool, PointerTool> = {
      pan: { click: (at, _reach, adding) => selectAt(doc, at, adding), pans: true },
      ...correctTools(doc),
      ...measureTools(doc),
      rectangle: {
        drag: (from, to, done) => {
          this.draft = rectangle(from, to, doc.channel);
          if (done) this.finish();
        },
      },
      polygon: { click: (at, reach) => this.#corner(at, reach), doubleClick: () => this.finish() },
    };
    return doc.picking ?? tools[doc.tool];
  }

  readonly setMode = (mode: Region['mode']): void => {
    this.mode = mode;
  };

  choose(tool: Tool): void {
    this.draft = [];
    this.doc.choose(tool);
    // Nothing can be drawn in 3D.
    if (tool !== 'pan' && this.doc.view.look === 'solid') this.doc.show({ look: 'colour' });
  }

  finish(): void {
    const region = { mode: this.mode, points: this.draft };
    if (region.points.length >= 3)
      this.doc.setInputs({ regions: [...this.doc.work.inputs.regions, region] });
    this.draft = [];
  }

  #corner(at: XY, reach: number): void {
    const corner = within(at, this.doc.channel);
    const near = (other?: XY): boolean => other !== undefined && distance(other, corner) <= reach;
    if (this.draft.length >= 3 && near(this.draft[0])) this.finish();
    else if (!near(this.draft.at(-1))) this.draft = [...this.draft, corner];
  }
}
