import type { Atom } from './table.ts';

const REST_ENERGY = 510_999;
const RYDBERG = 13.6057;
/** In cm. */
const BOHR_RADIUS = 5.29177e-9;
const OCCUPANCY = [2, 2, 2, 4, 2, 2, 4, 4, 6];

/** In cm², for an electron of `energy` eV: Casnati, Tartari and Baraldi (1982), with Gryziński's relativistic factor. */
export function ionisationCrossSection(atom: Atom, shell: number, energy: number): number {
  const edge = atom.edges[shell];
  if (!edge || energy <= edge) return 0;
  const u = energy / edge;
  const psi = (edge / RYDBERG) ** (-0.0318 + 0.316 / u - 0.1135 / u ** 2);
  const phi = 10.57 * Math.exp(-1.736 / u + 0.317 / u ** 2);
  const [i, t] = [edge / REST_ENERGY, energy / REST_ENERGY];
  const relativity =
    ((2 + i) / (2 + t)) *
    ((1 + t) / (1 + i)) ** 2 *
    (((i + t) * (2 + t) * (1 + i) ** 2) / (t * (2 + t) * (1 + i) ** 2 + i * (2 + i))) ** 1.5;
  const area = OCCUPANCY[shell] * ((BOHR_RADIUS * RYDBERG) / edge) ** 2;
  return (area * relativity * psi * phi * Math.log(u)) / u;
}
