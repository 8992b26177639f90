import {
  diagnosed,
  fitWarning,
  type Diagnosed,
  type FitCode,
  type FitDiagnostic,
} from '../diagnostics.ts';
import { fractionsOf } from '../fractions.ts';
import type { ComponentState, FitReport, ModelState } from '../types.ts';
import { elementIn, leadingEdges, startOf } from './edges.ts';

export interface EdgeResult {
  /** In counts per barn: the incident electrons times the atoms per area. */
  intensity: number;
  std: number;
  /** In the axis's unit. */
  onset: number;
  /** Among the model's elements. NaN for an edge whose element is quantified by another. */
  atomicFraction: number;
  atomicStd: number;
}

export interface EelsResults extends Diagnosed {
  edges: Record<string, EdgeResult>;
}

/** One edge for each element: that of its deepest shell, whose cross-section is the best known. */
export function quantifiedEdges(model: ModelState): ComponentState[] {
  return leadingEdges(model).filter(
    (edge, i, all) => !all.slice(i + 1).some((other) => elementIn(other) === elementIn(edge)),
  );
}

/** A fixed intensity counts as exact. The covariance of one that is twinned is not known. */
export function atomicFractions(
  edges: ComponentState[],
  measured: (parameter: string) => { value: number; std: number },
  correlations: FitReport['correlations'],
): [number, number][] {
  const amounts = edges.map(({ name, parameters: { intensity } }) => {
    const parameter = `${name}.intensity`;
    const { value, std } = measured(parameter);
    const known = intensity.free ? std : 0;
    return { parameter, value, std: intensity.twin === undefined ? known : NaN, factor: 1 };
  });
  const hasTotal = amounts.reduce((total, { value }) => total + value, 0) > 0;
  return hasTotal ? fractionsOf(amounts, correlations) : amounts.map(() => [NaN, NaN]);
}

export function eelsResults(
  model: ModelState,
  { parameters, correlations }: FitReport,
): EelsResults {
  const isFitted = ({ name }: ComponentState): boolean => `${name}.intensity` in parameters;
  const [leading, used] = [leadingEdges(model), quantifiedEdges(model)].map((some) =>
    some.filter(isFitted),
  );
  const fractions = atomicFractions(used, (name) => parameters[name], correlations);
  const edges = leading.map((edge): [string, EdgeResult] => {
    const { value: intensity, std } = parameters[`${edge.name}.intensity`];
    const [atomicFraction, atomicStd] = fractions[used.indexOf(edge)] ?? [NaN, NaN];
    return [edge.name, { intensity, std, onset: startOf(edge), atomicFraction, atomicStd }];
  });
  const about = (
    code: FitCode,
    components: string[],
    say: (list: string) => string,
  ): FitDiagnostic[] =>
    components.length > 0 ? [fitWarning(code, say(components.join(', ')), { components })] : [];
  return {
    edges: Object.fromEntries(edges),
    ...diagnosed([
      ...about(
        'edge-not-quantified',
        leading.filter((edge) => !used.includes(edge)).map(({ name }) => name),
        (list) => `The composition takes each element's deepest shell, and so leaves out ${list}.`,
      ),
      ...about(
        'edge-not-detected',
        edges.filter(([, { intensity, std }]) => intensity <= (2 * std || 0)).map(([name]) => name),
        (list) => `The fit does not detect ${list}: the intensity is not two errors above 0.`,
      ),
    ]),
  };
}
