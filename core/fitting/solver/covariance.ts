import { backSubstitute, cholesky } from '../../numerics/cholesky.ts';
import { subMatrix } from '../../numerics/linear-system.ts';
import { range, zeroRows } from '../../numerics/vectors.ts';

export interface Inverse {
  /** Zero in the rows and columns of unknowns that are held. */
  matrix: Float64Array[];
  /** Unknowns that can change, alone or together, without changing the model. */
  undetermined: number[];
}

/**
 * An unknown with this share in a direction that changes nothing is undetermined. Smaller shares
 * are what rounding leaves in a nearly singular matrix.
 */
const MIN_NULL_SPACE_SHARE = 1e-4;

/** `factor` times the inverse of the information matrix, over the unknowns that are not held. */
export function invertInformation(
  information: Float64Array[],
  held: readonly number[],
  factor: number,
): Inverse {
  const free = range(information.length).filter((j) => !held.includes(j));
  const lower = cholesky(held.length > 0 ? subMatrix(information, free) : information);
  const matrix = zeroRows(information.length, information.length);
  const undetermined = new Set<number>();
  const axis = new Float64Array(free.length);
  const size = (i: number): number => Math.sqrt(information[free[i]][free[i]]);

  lower.forEach((row, i) => {
    if (row[i] > 0) {
      // H⁻¹ = Σ v vᵀ over the columns v of L⁻ᵀ.
      axis.fill(0)[i] = 1;
      const v = backSubstitute(lower, axis);
      for (let a = 0; a <= i; a++)
        for (let b = 0; b <= i; b++) matrix[free[a]][free[b]] += factor * v[a] * v[b];
    } else {
      undetermined.add(free[i]);
      backSubstitute(lower, row).forEach((share, k) => {
        if (Math.abs(share) * size(k) > MIN_NULL_SPACE_SHARE * size(i)) undetermined.add(free[k]);
      });
    }
  });
  return { matrix, undetermined: [...undetermined].sort((a, b) => a - b) };
}
