// Bote, Salvat, Jablonski and Powell (2009): fits to distorted-wave cross-sections for ionisation by
// electrons. The table has their coefficients for some of the elements; the others lie between.
import table from '../../../../assets/atomic/ionisation.json' with { type: 'json' };
import { atomOf, SHELLS, type Atom } from './table.ts';

/** In eV. */
export const REST_ENERGY = 510_999;
/** 4π a₀², in cm². */
const BOHR_AREA = 4 * Math.PI * 5.29177e-9 ** 2;
/** The overvoltage at which the fit for slow electrons gives way to that for fast ones. */
const FAST = 16;

/** The element, then b, A, g₁ to g₄ and a₁ to a₅. By subshell, in the order of the elements. */
type Fit = [string, ...number[]];
const FITS = table as unknown as Record<string, Fit[]>;

/** In cm², for an electron of `energy` eV. */
export function ionisationCrossSection(atom: Atom, shell: number, energy: number): number {
  const edge = atom.edges[shell];
  if (!edge || energy <= edge) return 0;
  const fits = FITS[SHELLS[shell]];
  const next = fits.findIndex(([element]) => atomOf(element).z >= atom.z);
  const upper = next < 0 ? fits.length - 1 : Math.max(1, next);
  const [below, above] = fits.slice(upper - 1, upper + 1).map((fit) => {
    const ownEdge = atomOf(fit[0]).edges[shell];
    return { edge: ownEdge, value: fitted(fit, ownEdge, energy / edge) };
  });
  // At one overvoltage the cross-section is close to a power of the edge's energy.
  const along = Math.log(edge / below.edge) / Math.log(above.edge / below.edge);
  return below.value * (above.value / below.value) ** along;
}

function fitted([, b, scale, g1, g2, g3, g4, ...a]: Fit, edge: number, u: number): number {
  if (u <= FAST) {
    const w = 1 / (1 + u);
    const amplitude = a[0] + a[1] * u + a[2] * w + a[3] * w ** 3 + a[4] * w ** 5;
    return BOHR_AREA * (u - 1) * (amplitude / u) ** 2;
  }
  const gamma = 1 + (u * edge) / REST_ENERGY;
  const momentum = Math.sqrt(gamma ** 2 - 1);
  const betaSquared = (momentum / gamma) ** 2;
  const bethe = 2 * Math.log(momentum) - betaSquared;
  const born = bethe * (1 + g1 / momentum) + g2 + g3 / Math.sqrt(gamma) + g4 / momentum;
  return (BOHR_AREA * scale * born * u) / (betaSquared * (u + b));
}
