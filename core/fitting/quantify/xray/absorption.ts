import type { PerElement } from '../types.ts';
import { meanOver, mixtureOf, type Atom, type Mixture } from './table.ts';

/** In cm²/g. Below the table it keeps its first value, and above it follows its last power law. */
export function atomAbsorption({ energies, absorption }: Atom, energy: number): number {
  if (energy <= energies[0]) return absorption[0];
  let low = 0;
  let high = energies.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (energies[middle] <= energy) low = middle;
    else high = middle;
  }
  const along = Math.log(energy / energies[low]) / Math.log(energies[high] / energies[low]);
  return absorption[low] * Math.exp(along * Math.log(absorption[high] / absorption[low]));
}

export function mixtureAbsorption(mixture: Mixture, energy: number): number {
  return meanOver(mixture, (atom) => atomAbsorption(atom, energy));
}

/** Photoabsorption in cm²/g, at an energy in eV. Scattering is left out: it turns as many photons towards the detector as away. */
export function massAbsorption(composition: PerElement, energy: number): number {
  return mixtureAbsorption(mixtureOf(composition), energy);
}

/** The share of an atom's absorption that falls to each subshell, from the jumps at its edges. */
export function shellShares({ edges, energies, absorption }: Atom, energy: number): number[] {
  let left = 1;
  return edges.map((edge) => {
    const below = energies.indexOf(edge);
    if (edge > energy || energies[below + 1] !== edge) return 0;
    const share = left * Math.max(0, 1 - absorption[below] / absorption[below + 1]);
    left -= share;
    return share;
  });
}
