import type { Kind, Method } from '../../core/fitting/quantify/types.ts';
import { featureLabel } from '../fitting/elements/features.ts';
import { shortNumber } from '../shell/text.ts';

export const KIND_NAMES: Record<Kind, string> = {
  sem: 'EDS of a bulk sample (SEM)',
  tem: 'EDS of a thin film (TEM)',
  eels: 'EELS',
};

export const METHOD_NAMES: Record<Method, string> = {
  standards: 'EDS with standards',
  standardless: 'EDS without standards',
  'thin-film': 'EDS of a thin film',
  eels: 'EELS with computed cross-sections',
};

/** "Ca_Ka + F_Ka sum" becomes "Ca Kα + F Kα sum". */
export const peakLabel = (name: string): string => name.split(' ').map(featureLabel).join(' ');

export const percent = (fraction: number, digits = 2): string =>
  shortNumber(100 * fraction, digits);
