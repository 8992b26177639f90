import type { Dataset } from '../../../core/data/dataset.ts';
import { findLine, linesOf } from '../../../core/fitting/eds/lines.ts';
import { edgesOf } from '../../../core/fitting/eels/analysis.ts';
import { electronVolts, extentOf } from '../../../core/fitting/elements.ts';
import type { ComponentState, ModelState } from '../../../core/fitting/types.ts';
import type { Analysis, ChannelInfo, ShownSignal } from '../../../electron/ipc/types.ts';

/** An X-ray line or an ionisation edge. */
export interface Feature {
  name: string;
  element: string;
  /** On the axis. */
  position: number;
  /** Whether it leads its family, and so has an intensity of its own. */
  leads: boolean;
}

/** One that is a component of the model. */
export interface ModelFeature extends Feature {
  active: boolean;
  /** The parameter that is its intensity. */
  strength: string;
}

export const symbolOf = (name: string): string => name.split('_')[0];

/** `Fe_Ka` as "Fe Kα". */
export function featureLabel(name: string): string {
  const greek: Record<string, string> = { a: 'α', b: 'β', g: 'γ', l: 'ℓ', n: 'η', z: 'ζ' };
  return name.replace(
    /_([KLMNOP])([a-z]?)/,
    (_, shell: string, letter: string) => ` ${shell}${greek[letter] ?? letter}`,
  );
}

export function featureOf({
  type,
  name,
  active,
  options,
  parameters,
}: ComponentState): ModelFeature | undefined {
  if (type === 'EELSEdge') {
    const { intensity, onset_energy: onset } = parameters;
    const element = symbolOf(String(options.edge));
    const leads = intensity.twin === undefined;
    return { name, element, position: onset.value, leads, active, strength: `${name}.intensity` };
  }
  const line = type === 'Gaussian' ? findLine(name) : undefined;
  if (!line) return undefined;
  const position = parameters.centre.value;
  return {
    name,
    element: line.element,
    position,
    leads: line.alpha === name,
    active,
    strength: `${name}.A`,
  };
}

export const featuresIn = ({ components }: ModelState): ModelFeature[] =>
  components.flatMap((component) => featureOf(component) ?? []);

/** From the lowest energy. */
export const elementsIn = (model: ModelState): string[] => [
  ...new Set(featuresIn(model).map(({ element }) => element)),
];

/** The tabulated lines or edges of an element that lie on the axis. */
export function featuresOnAxis(
  element: string,
  { kind, beamEnergy = Infinity }: Analysis,
  signal: ShownSignal,
): Feature[] {
  const unit = electronVolts(signal.unit);
  const [low, high] = extentOf(signal.x).map((x) => x * unit);
  if (kind === 'eels')
    return edgesOf(element, [low, high]).map(({ name, onset }) => ({
      name,
      element,
      position: onset / unit,
      leads: true,
    }));
  const seen = linesOf(element).filter(
    ({ energy, edge }) => energy > low && energy < high && edge < 1000 * beamEnergy,
  );
  return seen
    .filter(({ alpha }) => seen.some(({ name }) => name === alpha))
    .map(({ name, alpha, energy }) => ({
      name,
      element,
      position: energy / unit,
      leads: name === alpha,
    }));
}

/** The shown spectrum, as the core's functions take it. */
export function datasetOf({ name, unit, acquisition }: ChannelInfo, signal: ShownSignal): Dataset {
  const { x, data, binned } = signal;
  const scale = (x[x.length - 1] - x[0]) / (x.length - 1);
  const axes = [{ size: x.length, offset: x[0], scale, unit: signal.unit, values: Array.from(x) }];
  return { name, unit, acquisition, data, binned, axes, signal: 'spectrum', metadata: {} };
}
