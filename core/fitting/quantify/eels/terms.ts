import { InputError } from '../../../data/errors.ts';
import { named } from '../../../data/settings.ts';
import { edgeCrossSection, whiteLineStrength } from '../gos/cross-section.ts';
import { edgesOf, type Edge } from '../gos/edges.ts';
import type { Microscope } from '../types.ts';
import type { Bins } from './bins.ts';

/** In eV from an onset: where white lines and near-edge peaks may be of any height. */
const NEAR_EDGE: [number, number] = [-12, 25];
/** Beyond that, a solid's edge swings about the atom's by this share, falling as 1/distance. */
const SWING = 0.25;
const SWING_REACH = 300;
/** In eV: where a white line is first put, and its standard width. Fine structure then reshapes it. */
const WHITE_LINE = { above: 3, width: 2 };
/** Bonding moves strength about within the near edge, but changes its sum by only about this share. */
const NEAR_EDGE_SLACK = 0.3;
/** Standard deviation, and reach in ln E, of the change in the background's exponent per unit ln E. */
const BEND = 0.7;
const BEND_REACH = 0.5;
/** In ln E: the finest ripple that the background has. */
const FINEST_BEND = 0.12;

/** What one element adds to the spectrum, before plural scattering. */
export interface ElementShape {
  main: Edge;
  /** Those within the bins, with their onsets as they lie on the spectrum's axis. */
  edges: Edge[];
  /** In barn/eV per atom. */
  crossSection: Float64Array;
  /** How far fine structure may depart from it, in the same unit. */
  swing: Float64Array;
  /** The same for its sum over the near edge, spread over those bins. */
  slack: Float64Array;
}

export type Optics = Parameters<typeof edgeCrossSection>[2];

export function opticsOf({ beamEnergy, convergence = 0, collection }: Microscope): Optics {
  if (beamEnergy && collection) return { beamEnergy, convergence, collection };
  throw new InputError(`EELS needs ${named('beamEnergy')} and ${named('collection')}`);
}

/** `shift` is how far the bins' energies lie above the true ones. */
export function shapeOf(main: Edge, bins: Bins, shift: number, optics: Optics): ElementShape {
  const losses = bins.energy.map((energy) => energy - shift);
  const edges = edgesOf(main.element).filter(
    ({ onset }) => onset > losses[0] && onset + NEAR_EDGE[0] < losses[losses.length - 1],
  );
  const crossSection = new Float64Array(losses.length);
  const swing = new Float64Array(losses.length);
  const slack = new Float64Array(losses.length);
  const lineWidth = Math.max(WHITE_LINE.width, bins.width);
  for (const edge of edges) {
    const values = edgeCrossSection(edge, losses, optics);
    const near = Float64Array.of(1, 10, 25, 50).map((above) => edge.onset + above);
    const height = Math.max(...edgeCrossSection(edge, near, optics));
    const lineHeight = whiteLineStrength(edge, optics) / lineWidth / Math.sqrt(2 * Math.PI);
    losses.forEach((loss, i) => {
      const above = loss - edge.onset;
      crossSection[i] += values[i];
      if (above < NEAR_EDGE[0] || above > SWING_REACH) return;
      if (above > NEAR_EDGE[1]) {
        swing[i] += (values[i] * SWING * NEAR_EDGE[1]) / above;
        return;
      }
      const line = lineHeight * Math.exp(-0.5 * ((above - WHITE_LINE.above) / lineWidth) ** 2);
      crossSection[i] += line;
      swing[i] += height + line;
      slack[i] += NEAR_EDGE_SLACK * (values[i] + line);
    });
  }
  const shifted = edges.map((edge) => ({ ...edge, onset: edge.onset + shift }));
  return { main, edges: shifted, crossSection, swing, slack };
}

/** A triangle of fine structure, with its top at a bin. */
export interface Knot {
  bin: number;
  values: Float64Array;
  isNearEdge: boolean;
}

/** Close together near a major edge, and further apart as the swings get longer. */
export function knotsOf(shapes: ElementShape[], { energy, width }: Bins): Knot[] {
  const edges = shapes.flatMap((shape) => shape.edges);
  const spacingAt = (bin: number): number =>
    Math.min(
      ...edges.map(({ onset, major }) => {
        const above = energy[bin] - onset;
        if (above < NEAR_EDGE[0]) return Math.max(1, NEAR_EDGE[0] - above);
        if (above <= NEAR_EDGE[1]) return major ? 1 : 5;
        return major ? above / 8 : above / 3;
      }),
    );
  const tops: number[] = [];
  for (let bin = 0; bin < energy.length; bin += Math.max(1, Math.floor(spacingAt(bin) / width)))
    tops.push(bin);
  return tops.flatMap((bin, n) => {
    if (shapes.every(({ swing }) => swing[bin] === 0)) return [];
    const [left, right] = [tops[n - 1] ?? -1, tops[n + 1] ?? energy.length];
    const values = new Float64Array(energy.length);
    for (let i = left + 1; i < right; i++)
      values[i] = i <= bin ? (i - left) / (bin - left) : (right - i) / (right - bin);
    const isNearEdge = edges.some(
      ({ onset, major }) =>
        major && energy[bin] >= onset + NEAR_EDGE[0] && energy[bin] <= onset + NEAR_EDGE[1],
    );
    return [{ bin, values, isNearEdge }];
  });
}

/** The places in `knots` of each unbroken run of near-edge ones. */
export function nearEdgeRuns(knots: Knot[]): number[][] {
  const runs: number[][] = [];
  knots.forEach(({ isNearEdge, bin }, k) => {
    if (!isNearEdge) return;
    const isJoined = knots[k - 1]?.isNearEdge && knots[k - 1].values[bin - 1] > 0;
    if (isJoined) runs[runs.length - 1].push(k);
    else runs.push([k]);
  });
  return runs;
}

/** The ways in which a background departs from a power law, as shares of it at one standard deviation. */
export function bendsOf(logEnergy: Float64Array): Float64Array[] {
  const span = logEnergy[logEnergy.length - 1] - logEnergy[0];
  const bends = [logEnergy.map((x) => (BEND * (x - logEnergy[0] - span / 2) ** 2) / 2)];
  for (let k = 1; k <= Math.max(2, span / FINEST_BEND); k++) {
    const wave = (Math.PI * k) / span;
    // The spectrum of a curvature that forgets itself over BEND_REACH, integrated twice.
    const curvature = BEND * Math.sqrt((4 * BEND_REACH) / span / (1 + (wave * BEND_REACH) ** 2));
    bends.push(logEnergy.map((x) => (curvature / wave ** 2) * Math.cos(wave * (x - logEnergy[0]))));
  }
  return bends;
}
