import type { Dataset } from '../../core/data/dataset.ts';
import type { Spectrum } from '../ipc/types.ts';

/** The sum over all positions. Missing values are left out, unless a point has no other. */
export function sumSpectrum({ data, axes }: Pick<Dataset, 'data' | 'axes'>): Spectrum {
  const { size, offset, scale, unit, values } = axes[axes.length - 1];
  const sums = new Float64Array(size);
  const measured = new Uint8Array(size);
  for (let start = 0; start < data.length; start += size) {
    for (let i = 0; i < size; i++) {
      const value = data[start + i];
      if (Number.isNaN(value)) continue;
      sums[i] += value;
      measured[i] = 1;
    }
  }
  return {
    x: values ?? Array.from(sums, (_, i) => offset + i * scale),
    y: Array.from(sums, (sum, i) => (measured[i] ? sum : NaN)),
    unit,
  };
}
