import { crossSection, effectiveAngle, type Microscope } from '../../eels/cross-section.ts';
import { hydrogenic } from '../../eels/hydrogenic.ts';
import { elementOf } from '../../elements.ts';
import type { Edge } from './edges.ts';

/** dσ/dE in barn/eV per atom. Hydrogenic for now: L3 stands for its shell, and others give 0. */
export function edgeCrossSection(
  edge: Edge,
  losses: Float64Array,
  microscope: Microscope,
): Float64Array {
  const element = elementOf(edge.element);
  const strength = hydrogenic(element, edge.name);
  const shift = edge.onset - (element.edges[edge.name] ?? edge.onset);
  return losses.map((loss) =>
    strength && loss >= edge.onset
      ? crossSection(
          strength,
          loss - shift,
          microscope.beamEnergy,
          effectiveAngle(loss, microscope),
        )
      : 0,
  );
}
