import { InputError } from '../../data/errors.ts';
import { diagnoseResiduals } from './describe.ts';
import { MapRun, type Selection } from './map-run.ts';
import { STATUS, takePixels } from './parameter-maps.ts';
import type { MapControl, MapJob, MapReport, ParameterMaps } from './types.ts';

export const PATHS = ['serpentine', 'flyback'] as const;

export interface MultifitOptions extends Selection {
  path?: (typeof PATHS)[number];
  /** Start free parameters from the neighbour even where the pixel has values of its own. */
  fetchOnlyFixed?: boolean;
}

/**
 * A chain starts afresh, which costs iterations, so it is at least this long. A line scan is cut
 * into chains of the longer length, so that workers can share it.
 */
const CHAIN_PIXELS = { least: 192, most: 1024 };

/**
 * The path is cut into bands of this many rows, each begun afresh from the model's values. So the
 * result is the same for any number of workers, and for shards that are cut at a band's edge.
 */
export function bandRows(columns: number): number {
  return Math.max(2, Math.ceil(CHAIN_PIXELS.least / columns));
}

function chainsOf({ rows, columns }: ParameterMaps, path: MultifitOptions['path']): Int32Array[] {
  const chains: Int32Array[] = [];
  for (let top = 0; top < rows; top += bandRows(columns)) {
    const band = new Int32Array(Math.min(bandRows(columns), rows - top) * columns).map((_, i) => {
      const row = Math.floor(i / columns);
      return (
        (top + row) * columns +
        (path === 'serpentine' && row % 2 === 1 ? columns - 1 - (i % columns) : i % columns)
      );
    });
    for (let from = 0; from < band.length; from += CHAIN_PIXELS.most)
      chains.push(band.subarray(from, from + CHAIN_PIXELS.most));
  }
  return chains;
}

/** Fits every pixel in turn, from its own stored values or else its neighbour's. Writes to `maps`. */
export async function multifit(
  job: MapJob,
  maps: ParameterMaps,
  options: MultifitOptions = {},
  control: MapControl = {},
): Promise<MapReport> {
  const { path = 'serpentine', fetchOnlyFixed = false } = options;
  if (!PATHS.includes(path))
    throw new InputError(`the path must be ${PATHS.join(' or ')}, not ${path}`);
  const run = new MapRun(job, maps, options, control);
  let rank = 1;
  const chains = chainsOf(maps, path)
    .map((chain) => ({
      pixels: chain.filter((pixel) => maps.status[pixel] === STATUS.pending),
      firstRank: (rank += chain.length) - chain.length,
    }))
    .filter(({ pixels }) => pixels.length > 0);
  await run.perform(
    chains.length,
    (index) => ({
      kind: 'chain',
      pixels: chains[index].pixels,
      stored: takePixels(maps, chains[index].pixels),
      fetchOnlyFixed,
    }),
    ({ pixels }, result, index) => run.commit(pixels, result, chains[index].firstRank),
  );
  return run.report(diagnoseResiduals(maps));
}
