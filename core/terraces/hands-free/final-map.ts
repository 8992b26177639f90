import { toImageOrder } from '../solver/frame.ts';
import { levelledOf } from '../solver/line-background.ts';
import type { State } from '../solver/state.ts';
import type { Segmentation } from '../types.ts';
import type { Measured } from './measure.ts';
import { smallestRise } from './terrace-map.ts';

/** An outlier this far from its terrace, in rises, belongs to none. */
const FOREIGN = 0.75;

export interface FinalMap {
  segmentation: Segmentation;
  /** Each terrace's share of the labelled area. */
  shares: number[];
}

/** The terrace map in the picture's order, numbered as in `order`. */
export function finalMap(
  { labelled, surroundings }: Measured,
  state: State,
  order: number[],
): FinalMap {
  const { frame, labels: usable } = labelled;
  const { width, height } = frame;
  const heights = state.terraces.map(({ loc }) => loc);
  const levelled = levelledOf(frame, state);
  const {
    outliers,
    annexed,
    labels: { data: assigned },
  } = surroundings;
  const limit = FOREIGN * smallestRise(heights);
  const numbers = [0, ...order.map((_, k) => order.indexOf(k) + 1)];
  const areas = new Float64Array(numbers.length);
  const labels = new Uint16Array(usable.length);
  const used = new Uint8Array(usable.length);
  for (let t = 0; t < labels.length; t++) {
    const isForeign = outliers[t] && Math.abs(levelled[t] - heights[assigned[t] - 1]) > limit;
    const label = annexed?.[t] || (isForeign ? 0 : assigned[t]);
    areas[label]++;
    labels[t] = numbers[label];
    used[t] = usable[t] ? 1 : 0;
  }
  return {
    segmentation: {
      labels: { width, height, data: toImageOrder(frame, labels, labels.slice()) },
      used: { width, height, data: toImageOrder(frame, used, used.slice()) },
    },
    shares: order.map((_, k) => areas[k + 1] / (labels.length - areas[0])),
  };
}
