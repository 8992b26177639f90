import type { Random } from '../../numerics/random.ts';
import type { Cube, Sample } from './global.ts';

/** Tsallis's q for visiting and for accepting, the start and the length: SciPy's defaults. */
const VISITING_Q = 2.62;
const ACCEPTANCE_Q = -5;
const INITIAL_TEMPERATURE = 5230;
const COOLING_STEPS = 1000;

/** So often, the best far jump since the last time is followed downhill, even if it was refused. */
const STEPS_PER_FAR_SEARCH = 40;

/** Tsallis's visiting distribution is Student's t, drawn here by Bailey's polar method. */
function jump(random: Random, temperature: number): number {
  const freedom = (3 - VISITING_Q) / (VISITING_Q - 1);
  const radius = Math.sqrt(freedom * (random.uniform() ** (-2 / freedom) - 1));
  const width = temperature ** (1 / (3 - VISITING_Q)) / Math.sqrt(3 - VISITING_Q);
  const length = width * radius * Math.cos(2 * Math.PI * random.uniform());
  // A longer jump would have no digits left after wrapping round the cube.
  return Math.abs(length) < 1e6 ? length : random.uniform();
}

/** Generalised simulated annealing, with a local search from every new best point. */
export function dualAnnealing(cube: Cube): void {
  const { run, random, size } = cube;
  let current = cube.start;
  let bestFarJump: Sample | undefined;
  run.iterate(COOLING_STEPS, (index) => {
    if (index === 0) current = cube.refine(current);
    const cooling = (2 ** (VISITING_Q - 1) - 1) / ((index + 2) ** (VISITING_Q - 1) - 1);
    const temperature = INITIAL_TEMPERATURE * cooling;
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
      if (link < 0 && (!bestFarJump || trial.loss < bestFarJump.loss)) bestFarJump = trial;
      if (trial.loss < lowest.loss) lowest = trial;
      const rise = trial.loss - current.loss;
      const base = Math.max(0, 1 - ((1 - ACCEPTANCE_Q) * rise) / tolerated);
      if (rise <= 0 || random.uniform() < base ** (1 / (1 - ACCEPTANCE_Q))) current = trial;
    }
    if (lowest.loss < record) current = cube.refine(lowest);
    if (bestFarJump && index % STEPS_PER_FAR_SEARCH === STEPS_PER_FAR_SEARCH - 1) {
      const found = cube.refine(bestFarJump);
      if (found.loss < current.loss) current = found;
      bestFarJump = undefined;
    }
    return true;
  });
}
