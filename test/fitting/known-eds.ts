import type { Dataset } from '../../core/data/dataset.ts';
import { Random } from '../../core/numerics/random.ts';

/** Energy in eV and weight, written out so that the simulation does not rest on the model. */
const FAMILIES = {
  Fe: [
    [6403.9, 1],
    [7058, 0.137],
  ],
  Cu: [
    [8047.8, 1],
    [8905.3, 0.138],
  ],
  Ti: [
    [4510.9, 1],
    [4931.8, 0.13],
  ],
};

/** Poisson counts from 4 to 10 keV. The true energy is `gain` times the axis, about its start, plus `shift` eV. */
export function simulateEds(
  areas: Partial<Record<keyof typeof FAMILIES, number>>,
  { seed = 1, side = 0, resolution = 130, shift = 0, gain = 1, unit = 'keV', beta = 1 } = {},
): Dataset {
  const size = 300;
  const means = Array.from({ length: size }, (_, i) => {
    const at = 4000 + 20 * i * gain + shift;
    let mean = 12 - i / 50;
    for (const [element, area] of Object.entries(areas))
      for (const [energy, weight] of FAMILIES[element as keyof typeof FAMILIES]) {
        const sigma = Math.sqrt(resolution ** 2 + 2.5 * (energy - 5898.7)) / 2.35482;
        const peak =
          Math.exp(-0.5 * ((at - energy) / sigma) ** 2) / (sigma * Math.sqrt(2 * Math.PI));
        mean += 20 * gain * area * weight * (weight < 1 ? beta : 1) * peak;
      }
    return mean;
  });
  const random = new Random(seed);
  const perUnit = unit === 'keV' ? 1000 : 1;
  const place = { size: side, offset: 0, scale: 1e-9, unit: 'm' };
  return {
    name: 'Simulated',
    data: new Float64Array(size * (side ** 2 || 1)).map((_, n) => random.poisson(means[n % size])),
    axes: [
      ...(side ? [place, place] : []),
      { size, offset: 4000 / perUnit, scale: 20 / perUnit, unit },
    ],
    signal: 'spectrum',
    unit: '',
    binned: true,
    acquisition: { kind: 'EDS_TEM', beamEnergy: 200, elements: ['Fe', 'Cu'] },
    metadata: {},
  };
}
