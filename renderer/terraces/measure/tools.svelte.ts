import type { PointerTool } from '../../views/gestures.ts';
import type { XY } from '../../views/viewport.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { rectangle } from '../shapes.ts';
import { chosenProfile, putProfile, setRegion } from './actions.ts';
import { apart, distanceToLine, nearestCentre, samePlace, shifted } from './geometry.ts';
import type { ProfileLine } from './measures.ts';

type Drag = NonNullable<PointerTool['drag']>;

/** A drag is one step to undo. */
const GESTURE = 'measure';

const dragging =
  (doc: TerraceDocument, move: (start: XY, at: XY) => void): Drag =>
  (start, at, done) => {
    move(start, at);
    if (done) doc.endGesture();
  };

/** The chosen profile first, since it is drawn on top. */
function findProfile(doc: TerraceDocument, isHit: (line: ProfileLine) => boolean): number {
  const { profiles } = doc.work.measures;
  const chosen = chosenProfile(doc);
  return chosen >= 0 && isHit(profiles[chosen]) ? chosen : profiles.findIndex(isHit);
}

function profileTool(doc: TerraceDocument): PointerTool {
  const { channel } = doc;
  const lineAt = (at: XY, reach: number): number =>
    findProfile(doc, (line) => distanceToLine(at, line, channel) <= reach);
  const drawing = (index: number, lineOf: (start: XY, at: XY) => ProfileLine): Drag =>
    dragging(doc, (start, at) => {
      const line = lineOf(start, at);
      if (!samePlace(line.from, line.to)) putProfile(doc, index, line, GESTURE);
    });

  return {
    click(at, reach) {
      const profile = lineAt(at, reach);
      if (profile >= 0) doc.show({ profile });
    },
    grab(press, reach) {
      const { profiles } = doc.work.measures;
      const away = (end: XY): number => apart(press, end, channel);
      const held = findProfile(doc, ({ from, to }) => Math.min(away(from), away(to)) <= reach);
      if (held >= 0) {
        const line = profiles[held];
        const end = away(line.from) < away(line.to) ? 'from' : 'to';
        return drawing(held, (_, at) => ({ ...line, [end]: nearestCentre(at, channel) }));
      }
      const moved = lineAt(press, reach);
      if (moved >= 0) {
        const line = profiles[moved];
        return drawing(moved, (start, at) => {
          const [from, to] = shifted([line.from, line.to], start, at, channel);
          return { ...line, from, to };
        });
      }
      const width = profiles[chosenProfile(doc)]?.width ?? 1;
      return drawing(profiles.length, (start, at) => ({
        from: nearestCentre(start, channel),
        to: nearestCentre(at, channel),
        width,
      }));
    },
  };
}

function regionTool(doc: TerraceDocument): PointerTool {
  const { channel } = doc;
  const span = (from: XY, to: XY): void => {
    const [first, , opposite] = rectangle(from, to, channel);
    if (first) setRegion(doc, [first, opposite], GESTURE);
  };

  return {
    drag: dragging(doc, span),
    grab(press, reach) {
      const { region } = doc.work.measures;
      if (!region) return undefined;
      const corners = rectangle(...region, channel);
      const held = corners.findIndex((corner) => apart(press, corner, channel) <= reach);
      if (held >= 0) return dragging(doc, (_, at) => span(corners[(held + 2) % 4], at));
      const isOnEdge = corners.some(
        (from, i) => distanceToLine(press, { from, to: corners[(i + 1) % 4] }, channel) <= reach,
      );
      return isOnEdge
        ? dragging(doc, (start, at) => span(...shifted(region, start, at, channel)))
        : undefined;
    },
  };
}

export const measureTools = (doc: TerraceDocument): Record<'profile' | 'region', PointerTool> => ({
  profile: profileTool(doc),
  region: regionTool(doc),
});
