import { addScaled } from '../../numerics/vectors.ts';
import type { LocalMethod } from './scaled.ts';

interface Vertex {
  point: Float64Array;
  value: number;
}

/** In scaled units. Small, since the simplex expands as needed. */
const INITIAL_SIMPLEX_SIZE = 0.1;

/** The downhill simplex, with Gao and Han's coefficients for many unknowns. */
export const nelderMead: LocalMethod = (scaled) => {
  if (!scaled.run.mayGoOn()) return;
  const { size, start, lower, upper } = scaled;
  const n = Math.max(2, size);
  const [expansion, contraction, shrinkage] = [1 + 2 / n, 0.75 - 0.5 / n, 1 - 1 / n];
  const vertex = (from: Float64Array, direction: Float64Array, length: number): Vertex => {
    const point = scaled.along(from, direction, length);
    return { point, value: scaled.value(point) };
  };
  let simplex = Array.from({ length: size + 1 }, (_, j) => {
    const roomier = upper[j] - start[j] >= start[j] - lower[j] ? 1 : -1;
    const edge = start.map((__, k) => (k === j ? roomier : 0));
    return vertex(start, edge, INITIAL_SIMPLEX_SIZE);
  });
  const order = (): Vertex[] => simplex.sort((a, b) => a.value - b.value || 0);
  order();

  scaled.run.iterate(200 * size, () => {
    const [best, worst] = [simplex[0], simplex[size]];
    const centre = new Float64Array(size);
    for (let j = 0; j < size; j++) addScaled(centre, 1 / size, simplex[j].point);
    const away = centre.map((z, j) => z - worst.point[j]);
    const reflected = vertex(centre, away, 1);
    if (reflected.value < best.value) {
      const expanded = vertex(centre, away, expansion);
      simplex[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[size - 1].value) {
      simplex[size] = reflected;
    } else {
      const inner = vertex(
        centre,
        away,
        reflected.value < worst.value ? contraction : -contraction,
      );
      if (inner.value < Math.min(reflected.value, worst.value)) simplex[size] = inner;
      else
        simplex = simplex.map(({ point }) => {
          const edge = point.map((z, j) => z - best.point[j]);
          return vertex(best.point, edge, shrinkage);
        });
    }
    order();
    return simplex[size].value - simplex[0].value > scaled.negligible;
  });
};
