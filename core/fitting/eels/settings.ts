import type { Dataset } from '../../data/dataset.ts';
import type { GosTables } from '../../data/gos.ts';
import type { OptionNames } from '../../data/unknown-options.ts';
import { keysOf } from '../options/ignored.ts';
import type { Range } from '../types.ts';
import type { EelsAnalysis } from './analysis.ts';

export interface EelsSettings extends Partial<Omit<EelsAnalysis, 'kind' | 'gosPath'>> {
  ranges?: Range[];
  /** Of a spectrum image, counted row by row. By default the sum of all is fitted. */
  pixel?: number;
  /** One spectrum, or one for each pixel. */
  lowLoss?: Dataset;
  /** From `readGosh`. */
  gos?: GosTables;
}

export const SETTING_NAMES: OptionNames = {
  known: keysOf<EelsSettings>({
    elements: true,
    beamEnergy: true,
    convergence: true,
    collection: true,
    fineStructure: true,
    fineStructureWidth: true,
    freeOnsets: true,
    ranges: true,
    pixel: true,
    lowLoss: true,
    gos: true,
  }),
  foreign: {
    convergence_angle: 'convergence',
    collection_angle: 'collection',
    fine_structure_active: 'fineStructure',
    signal_range: 'ranges',
    ll: 'lowLoss',
    gos_file_path: 'gos',
  },
};
