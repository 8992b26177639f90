import type { Dataset } from '../../core/data/dataset.ts';
import { sumSignal } from '../../core/fitting/maps/views.ts';
import { signalMapOf } from '../../core/fitting/signal.ts';
import type { Spectrum } from '../ipc/types.ts';

/** The sum over all positions. */
export function sumSpectrum(dataset: Dataset): Spectrum {
  const { x, data } = sumSignal(signalMapOf(dataset));
  return {
    x: Array.from(x),
    y: Array.from(data),
    unit: dataset.axes[dataset.axes.length - 1].unit,
  };
}
