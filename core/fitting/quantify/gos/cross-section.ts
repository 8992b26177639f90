import type { Microscope } from '../../eels/cross-section.ts';
import { extentOf } from '../../elements.ts';
import { withinAperture } from './aperture.ts';
import type { Edge } from './edges.ts';
import { cubicAt } from './grid.ts';
import { tableOf } from './table.ts';

/**
 * dσ/dE in barn/eV per atom, for ionisation into the continuum: it holds no white lines. It is 0
 * below `edge.onset`, and an onset other than the tabulated one moves the curve without changing it.
 */
export function edgeCrossSection(
  edge: Edge,
  losses: Float64Array,
  microscope: Microscope,
): Float64Array {
  const { rows, rowOf } = tableOf(edge);
  const highest = extentOf(losses)[1] - edge.onset;
  if (highest < 0) return new Float64Array(losses.length);
  const logs: number[] = [];
  // The cubic needs two rows beyond the highest loss, and four in all.
  for (const { loss, strength } of rows.slice(0, Math.floor(rowOf(highest)) + 4)) {
    const value = withinAperture(strength, loss, microscope);
    // A slow beam cannot give the higher losses.
    if (!(value > 0)) break;
    logs.push(Math.log(value));
  }
  const last = logs.length - 1;
  return losses.map((loss) => {
    if (last < 3 || loss < edge.onset || loss >= 1000 * microscope.beamEnergy) return 0;
    const row = rowOf(loss - edge.onset);
    if (row <= last) return Math.exp(cubicAt(logs, row));
    // The last rows are geometric in energy, so this carries on their power law.
    return Math.exp(logs[last] + (row - last) * (logs[last] - logs[last - 1]));
  });
}

/**
 * The cross-section in barn per atom for transitions to vacant bound levels, which lie at the onset.
 * It is that of the neutral free atom: an ion with more holes in its d or f shell has more.
 */
export function whiteLineStrength(edge: Edge, microscope: Microscope): number {
  const { rows, bound } = tableOf(edge);
  return withinAperture(bound, rows[0].loss, microscope);
}
