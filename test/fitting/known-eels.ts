import { File, ready } from 'h5wasm';
import type { Dataset } from '../../core/data/dataset.ts';
import { crossSection, effectiveAngle } from '../../core/fitting/eels/cross-section.ts';
import { hydrogenic } from '../../core/fitting/eels/hydrogenic.ts';
import { elementOf } from '../../core/fitting/elements.ts';
import { Random } from '../../core/numerics/random.ts';

export const MICROSCOPE = { beamEnergy: 200, convergence: 10, collection: 25 };
const [START, SIZE, LOW_START, LOW_SIZE] = [220.25, 260, -5, 60];
const ONSETS = { C: 283.8, N: 401.6 };

/** A zero-loss peak, and a plasmon at 22 eV that takes `share` of the electrons. */
const lowLossOf = (share: number) =>
  Array.from({ length: LOW_SIZE }, (_, i) => {
    const at = LOW_START + i;
    const plasmon = Math.exp(-0.5 * ((at - 22) / 4) ** 2) / (4 * Math.sqrt(2 * Math.PI));
    return (at === 0 ? 1 - share : 0) + share * plasmon;
  });

/**
 * C and N K edges on a power law, 1 eV a channel, built from the cross-section alone and not from
 * the model. `plasmons` gives each pixel's plural scattering, and `white` is a peak just above C K.
 */
export function simulateEels(
  amounts: Partial<typeof ONSETS>,
  {
    seed = 1,
    side = 0,
    unit = 'eV',
    shift = 0,
    white = 0,
    plasmons = (() => 0) as (pixel: number) => number,
  } = {},
): { core: Dataset; lowLoss: Dataset } {
  const single = Array.from({ length: SIZE + LOW_SIZE }, (_, i) => {
    const at = START - LOW_START - LOW_SIZE + 1 + i;
    let height = white * Math.exp(-0.5 * ((at - 295) / 2.5) ** 2);
    for (const [symbol, amount] of Object.entries(amounts)) {
      const onset = ONSETS[symbol as keyof typeof ONSETS];
      const filled = Math.min(1, Math.max(0, at - shift - onset + 0.5));
      const angle = effectiveAngle(onset, MICROSCOPE);
      const strength = hydrogenic(elementOf(symbol), 'K')!;
      if (filled > 0) height += filled * amount * crossSection(strength, at - shift, 200, angle);
    }
    return height;
  });
  const random = new Random(seed);
  const lowLosses = Array.from({ length: side ** 2 || 1 }, (_, pixel) =>
    lowLossOf(plasmons(pixel)),
  );
  const counts = lowLosses.flatMap((lowLoss) =>
    Array.from({ length: SIZE }, (_, i) =>
      random.poisson(
        lowLoss.reduce(
          (total, weight, k) => total + weight * single[i + LOW_SIZE - 1 - k],
          8000 * ((START + i) / START) ** -3,
        ),
      ),
    ),
  );
  const perUnit = unit === 'keV' ? 1000 : 1;
  const place = { size: side, offset: 0, scale: 1e-9, unit: 'm' };
  const dataset = (values: number[], size: number, start: number): Dataset => ({
    name: 'Simulated',
    data: Float64Array.from(values),
    axes: [
      ...(side ? [place, place] : []),
      { size, offset: start / perUnit, scale: 1 / perUnit, unit },
    ],
    signal: 'spectrum',
    unit: '',
    binned: true,
    acquisition: {
      kind: 'EELS',
      beamEnergy: 200,
      convergenceAngle: 10,
      collectionAngle: 25,
      elements: Object.keys(amounts),
    },
    metadata: {},
  });
  const recorded = lowLosses.flatMap((one, pixel) =>
    one.map((share) => 1e4 * (1 + (pixel % 3)) * share),
  );
  return { core: dataset(counts, SIZE, START), lowLoss: dataset(recorded, LOW_SIZE, LOW_START) };
}

/** A .gosh file whose groups, such as `C/K1`, hold the hydrogenic strength of an edge such as `C_K`. */
export async function makeGosh(
  groups: Record<string, string>,
  { info = {} as Record<string, [string, number]>, qUnit = 1, factor = 1, reach = 400 } = {},
) {
  const { FS } = await ready;
  const file = new File('/gosh', 'w');
  const q = Float64Array.from({ length: 128 }, (_, i) => 1e9 * 1.05 ** i);
  const energies = Float64Array.from({ length: 100 }, (_, i) => reach * (i / 99) ** 2);
  for (const [path, edge] of Object.entries(groups)) {
    const [symbol, subshell] = edge.split('_');
    const element = elementOf(symbol);
    const strength = hydrogenic(element, subshell)!;
    const data = new Float64Array(q.length * energies.length).map(
      (_, n) =>
        factor *
        strength(
          element.edges[subshell]! + energies[n % 100],
          (q[Math.floor(n / 100)] * 5.29177e-11) ** 2,
        ),
    );
    if (!file.keys().includes(path.split('/')[0])) file.create_group(path.split('/')[0]);
    const group = file.create_group(path);
    group.create_dataset({ name: 'data', data, shape: [q.length, energies.length, 1] });
    group.create_dataset({ name: 'q', data: q.map((value) => value * qUnit) });
    group.create_dataset({ name: 'free_energies', data: energies });
  }
  const conventions = file.create_group('metadata').create_group('edges_info');
  for (const [subshell, [table, ratio]] of Object.entries(info)) {
    const group = conventions.create_group(subshell);
    group.create_attribute('table', table);
    group.create_attribute('occupancy_ratio', ratio, null, '<d');
  }
  file.close();
  return FS.readFile('/gosh');
}
