import { range } from '../../numerics/vectors.ts';
import type { Cube } from './global.ts';

/** Storn and Price's rule of thumb. */
const MEMBERS_PER_UNKNOWN = 10;
/** High, because the parameters of a peak are correlated and must move together. */
const CROSSOVER_PROBABILITY = 0.9;
/** A backstop for members that never agree; the best is polished either way. */
const MAX_GENERATIONS = 2000;

/** Storn and Price's rand/1/bin, until the members agree in their loss or their place. */
export function differentialEvolution(cube: Cube): void {
  const { run, random, size, start } = cube;
  const members = range(Math.max(30, MEMBERS_PER_UNKNOWN * size)).map((i) =>
    i === 0 ? start : cube.sample(start.point.map(() => random.uniform())),
  );
  run.iterate(MAX_GENERATIONS, () => {
    members.forEach((member, i) => {
      const chosen = new Set([i]);
      while (chosen.size < 4) chosen.add(random.integer(members.length));
      const [, base, a, b] = [...chosen].map((index) => members[index].point);
      const [weight, forced] = [random.uniform(0.4, 0.9), random.integer(size)];
      const trial = cube.sample(
        member.point.map((own, j) => {
          if (j !== forced && random.uniform() > CROSSOVER_PROBABILITY) return own;
          const u = base[j] + weight * (a[j] - b[j]);
          return u < 0 ? own / 2 : u > 1 ? (own + 1) / 2 : u;
        }),
      );
      if (trial.loss <= member.loss) members[i] = trial;
    });
    const level = run.loss + (1e-3 * Math.abs(run.loss)) / run.dof;
    const [{ point: first }] = members;
    return (
      members.some(({ loss }) => loss > level) &&
      members.some(({ point }) => point.some((u, j) => Math.abs(u - first[j]) > 1e-7))
    );
  });
}
