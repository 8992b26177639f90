import { InputError } from '../../data/errors.ts';
import { range } from '../../numerics/vectors.ts';
import type { Cube } from './global.ts';

/** Each vertex costs an evaluation of the model, so the grid is not refined past this many. */
const MAX_VERTICES = 20000;
/** The grid grows exponentially with the unknowns; beyond this many it is too coarse to help. */
const MAX_UNKNOWNS = 12;
/** Per grid, from its lowest minima. Noise makes many shallow ones. */
const MAX_LOCAL_SEARCHES = 16;

/**
 * In Kuhn's triangulation of a grid, a vertex is joined to those one step up, or one step down,
 * along any set of axes. Ties go to the earlier vertex, so a plateau has one minimiser.
 */
function isMinimiser(
  losses: Float64Array,
  vertex: number,
  side: number,
  strides: number[],
): boolean {
  return [1, -1].every((sign) => {
    const joined = [vertex];
    for (const stride of strides) {
      const place = (Math.floor(vertex / stride) % side) + sign;
      if (place < 0 || place >= side) continue;
      for (const other of joined.map((index) => index + sign * stride)) {
        if (losses[other] < losses[vertex] || (losses[other] === losses[vertex] && sign < 0))
          return false;
        joined.push(other);
      }
    }
    return true;
  });
}

/**
 * Simplicial homology global optimisation: triangulates ever finer grids, and searches locally from
 * the vertices that are lower than all those they are joined to.
 */
export function shgo(cube: Cube): void {
  const { run, random, size } = cube;
  if (size > MAX_UNKNOWNS) {
    throw new InputError(
      `shgo takes at most ${MAX_UNKNOWNS} free parameters, not ${size}: use differential-evolution`,
    );
  }
  let side = 2;
  run.iterate(Infinity, (index) => {
    if (index === 0) cube.refine(cube.start);
    const strides = range(size).map((j) => side ** j);
    const shift = cube.start.point.map(() => random.uniform(0.1, 0.9));
    const place = (vertex: number): Float64Array =>
      shift.map((offset, j) => ((Math.floor(vertex / strides[j]) % side) + offset) / side);
    const vertices = range(side ** size);
    const losses = Float64Array.from(vertices, (vertex) => {
      const mayGoOn = vertex % 256 === 0 ? run.mayGoOn() : !run.halted;
      return mayGoOn ? cube.sample(place(vertex)).loss : Infinity;
    });
    const pool = vertices
      .filter((vertex) => losses[vertex] < Infinity && isMinimiser(losses, vertex, side, strides))
      .sort((a, b) => losses[a] - losses[b]);
    for (const vertex of pool.slice(0, MAX_LOCAL_SEARCHES))
      if (!run.halted) cube.refine({ point: place(vertex), loss: losses[vertex] });
    side = Math.max(side + 1, Math.floor(side * 4 ** (1 / size)));
    return side ** size <= MAX_VERTICES;
  });
}
