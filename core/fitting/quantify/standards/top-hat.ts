import { clamp } from '../../../numerics/vectors.ts';

/**
 * Schamber's top-hat filter: the mean of a central band less the mean of the two bands beside it,
 * each half as wide. It gives 0 on any straight background, so the continuum needs no model.
 * Bands may end within a channel, so that their width follows the detector's without jumps.
 */
export class TopHat {
  /** `widths` are those of the central band, in channels. A channel of width 0 is left out. */
  constructor(readonly widths: Float64Array) {}

  apply(counts: Float64Array): Float64Array {
    return this.overBands(counts, 2, -1);
  }

  /** Over the whole reach of the filter. */
  means(values: Float64Array): Float64Array {
    return this.overBands(values, 0, 0.5);
  }

  /** Of each filtered channel, from those of independent channels. */
  variances(variances: Float64Array): Float64Array {
    const result = new Float64Array(this.widths.length);
    this.eachTap((row, channel, tap) => (result[row] += tap * tap * variances[channel]));
    return result;
  }

  /** The weights on counts that give the same sum as these weights on filtered channels. */
  transposed(weights: Float64Array): Float64Array {
    const result = new Float64Array(this.widths.length);
    this.eachTap((row, channel, tap) => (result[channel] += tap * weights[row]));
    return result;
  }

  /** (inner × the sum over the central band + outer × the sum over all three) / width */
  private overBands(values: Float64Array, inner: number, outer: number): Float64Array {
    const sums = new Float64Array(values.length + 1);
    for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
    const upTo = (edge: number): number => {
      const channel = Math.floor(edge);
      return sums[channel] + (edge - channel) * values[channel];
    };
    const result = new Float64Array(this.widths.length);
    for (let i = 0; i < result.length; i++) {
      const centre = i + 0.5;
      const width = this.widths[i];
      if (width === 0) continue;
      const central = upTo(centre + width / 2) - upTo(centre - width / 2);
      result[i] = (inner * central + outer * (upTo(centre + width) - upTo(centre - width))) / width;
    }
    return result;
  }

  private eachTap(visit: (row: number, channel: number, tap: number) => void): void {
    this.widths.forEach((width, row) => {
      const reach = Math.ceil(width - 0.5);
      for (let k = -reach; k <= reach && width > 0; k++) {
        const edge = 0.5 - Math.abs(k);
        visit(
          row,
          row + k,
          (2 * clamp(width / 2 + edge, 0, 1) - clamp(width + edge, 0, 1)) / width,
        );
      }
    });
  }
}
