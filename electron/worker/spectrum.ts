import type { Dataset } from '../../core/data/dataset.ts';
import { range } from '../../core/numerics/vectors.ts';
import type { Spectrum } from '../ipc/types.ts';
import { sumSignals } from './places.ts';

/** The sum over all positions. */
export function sumSpectrum({ data, axes }: Pick<Dataset, 'data' | 'axes'>): Spectrum {
  const { size, offset, scale, unit, values } = axes[axes.length - 1];
  const y = Array.from(sumSignals(data, size, range(data.length / size)));
  return { x: values ?? y.map((_, i) => offset + i * scale), y, unit };
}
