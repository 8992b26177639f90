import type { Dataset } from '../../core/data/dataset.ts';
import { MapModel, type ModelSpec } from '../../core/fitting/index.ts';
import { Random } from '../../core/numerics/random.ts';

export const CHANNELS = 120;
export const POISSON = { fit: { loss: 'poisson' } } as const;

/** For a map job that starts no worker. */
export const IN_THIS_THREAD = {
  workers: 1,
  startHere: true,
  spawn: (): never => {
    throw new Error('no worker should be started');
  },
};

export const gaussian = (x: number, A: number, centre: number, sigma: number) =>
  (A / (sigma * Math.sqrt(2 * Math.PI))) * Math.exp(-0.5 * ((x - centre) / sigma) ** 2);

/** Poisson counts about `mean(pixel, point)`. */
export function counts(
  sizes: number[],
  mean: (pixel: number, point: number) => number,
  seed = 1,
  signal: Dataset['signal'] = 'spectrum',
): Dataset {
  const random = new Random(seed);
  const product = (list: number[]) => list.reduce((a, b) => a * b, 1);
  const points = product(sizes.slice(signal === 'image' ? -2 : -1));
  return {
    name: 'simulated',
    data: Float64Array.from({ length: product(sizes) }, (_, n) =>
      random.poisson(mean(Math.floor(n / points), n % points)),
    ),
    axes: sizes.map((size) => ({ size, offset: 0, scale: 1, unit: '' })),
    signal,
    unit: '',
    metadata: {},
  };
}

export const PEAK_ON_FLOOR: ModelSpec = {
  components: [
    {
      type: 'Gaussian',
      name: 'a',
      parameters: { A: 900, centre: 30, sigma: { value: 3, min: 1, max: 8 } },
    },
    { type: 'Offset', name: 'floor', parameters: { offset: 15 } },
  ],
};

export const drifting = (pixel: number) => 30 + 4 * Math.sin(pixel / 9);

export const driftingData = (sizes: number[], seed = 1) =>
  counts([...sizes, CHANNELS], (pixel, x) => 20 + gaussian(x, 1000, drifting(pixel), 3), seed);

export const driftingModel = (sizes = [4, 5]) => new MapModel(driftingData(sizes), PEAK_ON_FLOOR);

/** Each pixel's distance from the truth, in its own standard errors. */
export function pulls(model: MapModel, name: string, truth: (pixel: number) => number) {
  const stds = model.parameter(name, 'std').data;
  return Array.from(
    model.parameter(name).data,
    (value, pixel) => (value - truth(pixel)) / stds[pixel],
  );
}

export const rms = (values: number[]) => Math.hypot(...values) / Math.sqrt(values.length);
