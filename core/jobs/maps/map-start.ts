import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { completeModel, resolveModel } from '../../fitting/resolve.ts';
import type { ModelSpec, ModelState, SignalAxes } from '../../fitting/types.ts';

export function lacksStartValues(spec: ModelSpec, axes: SignalAxes): boolean {
  return completeModel(spec, axes).components.some(({ active, parameters }, c) =>
    Object.entries(parameters).some(([name, { free, twin }]) => {
      const given = spec.components[c].parameters?.[name];
      const value = typeof given === 'object' ? given.value : given;
      return active && free && twin === undefined && value === undefined;
    }),
  );
}

/**
 * Estimates the start values left out from the mean of the pixels in the mask. `pieces` are the
 * data in order; the sums run pixel by pixel, so how the data are cut changes no digit.
 */
export async function startModel(
  spec: ModelSpec,
  axes: SignalAxes,
  pieces: AsyncIterable<Pick<Dataset, 'data'>> | Pick<Dataset, 'data'>[],
  mask?: Uint8Array,
): Promise<ModelState> {
  if (!lacksStartValues(spec, axes)) return completeModel(spec, axes);
  const { length } = axes.x;
  const [sums, counts] = [new Float64Array(length), new Float64Array(length)];
  let pixel = 0;
  for await (const { data } of pieces) {
    for (let first = 0; first < data.length; first += length, pixel++) {
      if (mask && !mask[pixel]) continue;
      for (let i = 0; i < length; i++) {
        if (!Number.isFinite(data[first + i])) continue;
        sums[i] += data[first + i];
        counts[i]++;
      }
    }
  }
  if (!counts.some(Boolean))
    throw new InputError('there are no data to estimate start values from');
  return resolveModel(spec, { ...axes, data: sums.map((sum, i) => sum / counts[i]) });
}
