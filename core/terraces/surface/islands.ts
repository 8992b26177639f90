import type { Raster } from '../../data/dataset.ts';
import { components, type Component } from '../hands-free/components.ts';

/** In pixels. A smaller patch is a speck of noise or an adsorbate. */
const LEAST_AREA = 9;

export interface Enclosed {
  /** In pixels, largest first. */
  islands: number[];
  pits: number[];
  /** The labels with each island, pit and speck given to the terrace around it. */
  filled: Raster<Uint16Array>;
}

/** The patches that lie wholly in the picture, and wholly above or below what surrounds them. */
export function enclosedPatches(labels: Raster<Uint16Array>): Enclosed {
  const filled = { ...labels, data: labels.data.slice() };
  const [islands, pits]: number[][] = [[], []];
  // Largest first, so that an island on an island finds the outer one already filled.
  for (const patch of components(labels, 1)) {
    const own = labels.data[patch.runs[0].from];
    const around = patch.size < LEAST_AREA ? [] : labelsAround(labels, patch);
    const [isIsland, isPit] = [
      around?.every((label) => label < own),
      around?.every((label) => label > own),
    ];
    if (!isIsland && !isPit) continue;
    if (isIsland !== isPit) (isIsland ? islands : pits).push(patch.size);
    for (const { from, to } of patch.runs)
      filled.data.fill(from % labels.width ? filled.data[from - 1] : 0, from, to);
  }
  return { islands, pits, filled };
}

/** The terraces just outside a patch, to its left and right. Nothing if the frame or a mask cuts it. */
function labelsAround(
  { width, data }: Raster<Uint16Array>,
  { runs }: Component,
): number[] | undefined {
  const rowOf = (n: number): number => Math.floor(n / width);
  const around = new Set<number>();
  const look = (start: number, way: number): boolean => {
    let n = start;
    // An adsorbate on the edge has no label.
    while (rowOf(n) === rowOf(start - way) && data[n] === 0) n += way;
    if (rowOf(n) !== rowOf(start - way)) return false;
    if (data[n] !== data[start - way]) around.add(data[n]);
    return true;
  };
  const isWhole = runs.every(({ from, to }, r) => {
    if (from < width || to > data.length - width) return false;
    const [isFirst, isLast] = [r - 1, r + 1].map(
      (next) => !runs[next] || rowOf(runs[next].from) !== rowOf(from),
    );
    return (!isFirst || look(from - 1, -1)) && (!isLast || look(to, 1));
  });
  return isWhole ? [...around] : undefined;
}
