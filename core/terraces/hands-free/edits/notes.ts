import type { Severity } from '../../../data/diagnostic.ts';
import type { Place, Point } from '../../types.ts';

/** What became of an edit. Terraces are numbered only after the last fit, so pixels stand for them. */
export interface Note {
  code: string;
  severity: Severity;
  /** Takes the name of the terraces under `on`, such as "terrace 3". */
  say: (terraces: string) => string;
  on?: Point[];
  places?: Place[];
}

export const spelt = ({ x, y }: Point): string => `(${x}, ${y})`;

/** The smallest rectangle that holds the points. */
function boxOf(points: Point[]): Place {
  const least = (value: (point: Point) => number): number =>
    points.reduce((low, point) => Math.min(low, value(point)), Infinity);
  const [x, y] = [least((point) => point.x), least((point) => point.y)];
  return {
    x,
    y,
    width: 1 - x - least((point) => -point.x),
    height: 1 - y - least((point) => -point.y),
  };
}

/** What was asked for was not done, so the step is not `sound`. */
export function unused(message: string, points: Point[]): Note {
  return { code: 'edit-unused', severity: 'warning', say: () => message, places: [boxOf(points)] };
}

/** What was asked for was so already. */
export function needless(say: Note['say'], on: Point[]): Note {
  return { code: 'edit-needless', severity: 'info', say, on };
}
