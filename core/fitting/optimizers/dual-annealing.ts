import type { Random } from '../../numerics/random.ts';
import type { Cube, Sample } from './global.ts';

/** Tsallis's q for visiting and for accepting. */
const VISITING = 2.62;
const ACCEPTING = -5;
const FIRST_TEMPERATURE = 5230;
const STEPS = 1000;

/** So often, the best far jump since the last time is followed downhill, even if it was refused. */
const EXPLORE_EVERY = 40;

/** Tsallis's visiting distribution is Student's t, drawn here by Bailey's polar method. */
function jump(random: Random, temperature: number): number {
  const freedom = (3 - VISITING) / (VISITING - 1);
  const radius = Math.sqrt(freedom * (random.uniform() ** (-2 / freedom) - 1));
  const width = temperature ** (1 / (3 - VISITING)) / Math.sqrt(3 - VISITING);
  const length = width * radius * Math.cos(2 * Math.PI * random.uniform());
  // A longer jump would have no digits left after wrapping round the cube.
  return Math.abs(length) < 1e6 ? length : random.uniform();
}

/** Generalised simulated annealing, with a local search from every new best point. */
export function dualAnnealing(cube: Cube): void {
  const { run, random, size } = cube;
  let current = cube.start;
  let scout: Sample | undefined;
  run.iterate(STEPS, (index) => {
    if (index === 0) current = cube.refine(current);
    const cooling = (2 ** (VISITING - 1) - 1) / ((index + 2) ** (VISITING - 1) - 1);
    const temperature = FIRST_TEMPERATURE * cooling;
    const record = run.loss;
    const tolerated = ((temperature / (index + 1)) * Math.abs(record)) / run.dof;
    let lowest = current;
    // All unknowns jump together in the first half of the chain, and one at a time in the second.
    for (let link = -size; link < size; link++) {
      const trial = cube.sample(
        current.point.map((u, j) => {
          if (link >= 0 && j !== link) return u;
          const moved = u + jump(random, temperature);
          return moved - Math.floor(moved);
        }),
      );
      if (link < 0 && (!scout || trial.loss < scout.loss)) scout = trial;
      if (trial.loss < lowest.loss) lowest = trial;
      const rise = trial.loss - current.loss;
      const base = Math.max(0, 1 - ((1 - ACCEPTING) * rise) / tolerated);
      if (rise <= 0 || random.uniform() < base ** (1 / (1 - ACCEPTING))) current = trial;
    }
    if (lowest.loss < record) current = cube.refine(lowest);
    if (scout && index % EXPLORE_EVERY === EXPLORE_EVERY - 1) {
      const found = cube.refine(scout);
      if (found.loss < current.loss) current = found;
      scout = undefined;
    }
    return true;
  });
}
