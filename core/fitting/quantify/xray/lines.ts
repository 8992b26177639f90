import { ionisationCrossSection } from './ionisation.ts';
import { atomOf, SHELLS, type Atom } from './table.ts';

export interface XrayLine {
  element: string;
  /** Siegbahn's name, such as Ka1, or the two levels, such as M3N1, where it has none. */
  name: string;
  family: 'K' | 'L' | 'M';
  /** The subshell whose vacancy gives the line, and its edge in eV. */
  shell: string;
  edge: number;
  /** In eV. */
  energy: number;
  /** Photons per atom per unit fluence of electrons in a thin film, in cm². */
  yield: number;
}

/** The vacancies that each subshell comes to have, once the first ones have moved outwards. */
export function cascade(atom: Atom, ionisations: number[]): number[] {
  const vacancies = [...ionisations];
  for (const [from, to, made] of atom.transfers) vacancies[to] += vacancies[from] * made;
  return vacancies;
}

/** The lines that a beam of `beamEnergy` keV excites: K, L, then M, each with its strongest first. */
export function linesOf(element: string, beamEnergy: number): XrayLine[] {
  const atom = atomOf(element);
  const vacancies = cascade(
    atom,
    SHELLS.map((_, shell) => ionisationCrossSection(atom, shell, 1000 * beamEnergy)),
  );
  return atom.lines
    .map(([name, shell, energy, photons]) => ({
      element: atom.symbol,
      name,
      family: SHELLS[shell][0] as XrayLine['family'],
      shell: SHELLS[shell],
      edge: atom.edges[shell],
      energy,
      yield: vacancies[shell] * photons,
    }))
    .filter((line) => line.yield > 0 && line.edge < 1000 * beamEnergy)
    .sort((a, b) => a.family.localeCompare(b.family) || b.yield - a.yield);
}
