import type { ComponentState } from '../../core/fitting/types.ts';

export const STRENGTH_UNITS = { eds: 'counts', eels: 'counts per barn' };

/** The positions and widths among the parameters of the built-in types. */
const ALONG_AXIS =
  /^((centre|sigma)(_[xy]|[12])?|gamma|fwhm|x0|scale|origin|\w+_energy|Phi|B|tau|n|shift|left_cutoff)$/;

/** An `A` that is easily taken for a peak's height. */
const MEANINGS_OF_A: Partial<Record<string, string>> = {
  Gaussian: 'area',
  Lorentzian: 'area',
  SplitVoigt: 'area',
  SkewNormal: 'area',
  Gaussian2D: 'volume',
};

/** Empty where it is not known: the names in an expression are the user's own. */
export function parameterUnit({ type }: ComponentState, key: string, axisUnit: string): string {
  if (type === 'Expression') return '';
  if (key === 'rotation_angle') return 'rad';
  return ALONG_AXIS.test(key) ? axisUnit : '';
}

/** What to say beside a parameter's name. */
export const parameterNote = (component: ComponentState, key: string, axisUnit: string): string =>
  (key === 'A' && MEANINGS_OF_A[component.type]) || parameterUnit(component, key, axisUnit);
