import { panBy, WHOLE, zoomAbout, type Viewport, type XY } from './viewport.ts';

/** What a workspace does with the pointer. Points are in image pixels. */
export interface PointerTool {
  /** `reach` is how many image pixels count as the same place. */
  click?: (at: XY, reach: number, shifted?: boolean) => void;
  /** Keeps the hand as the pointer, for a tool that is mainly for panning. */
  pans?: boolean;
  doubleClick?: () => void;
  /** What dragging does in place of `drag`, where the press is on a handle. */
  grab?: (at: XY, reach: number) => PointerTool['drag'];
  /** Without this, dragging pans. */
  drag?: (from: XY, to: XY, done: boolean) => void;
}

export const ZOOM_STEP = 1.5;

export function viewAfterKey(view: Viewport, key: string): Viewport | undefined {
  const step = 0.05 / view.zoom;
  const views: Record<string, Viewport> = {
    ArrowLeft: panBy(view, { x: -step, y: 0 }),
    ArrowRight: panBy(view, { x: step, y: 0 }),
    ArrowUp: panBy(view, { x: 0, y: -step }),
    ArrowDown: panBy(view, { x: 0, y: step }),
    '+': zoomAbout(view, ZOOM_STEP),
    '=': zoomAbout(view, ZOOM_STEP),
    '-': zoomAbout(view, 1 / ZOOM_STEP),
    '0': WHOLE,
  };
  return views[key];
}
