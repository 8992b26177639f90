import type { Dataset, NumericArray } from '../../data/dataset.ts';
import type { LowLosses, ParameterMaps } from '../../fitting/maps/types.ts';
import type { ModelState } from '../../fitting/types.ts';
import type { FitSettings, MapSettings } from '../../session/session.ts';

export interface MapRequest {
  dataset: Dataset;
  model: ModelState;
  settings: FitSettings;
  /** As in `FitWork`. */
  variances?: NumericArray;
  lowLosses?: LowLosses;
  mapSettings: MapSettings;
  mask?: Uint8Array;
  /** Start values, and with `resume` the pixels that are done. They are not changed. */
  maps?: ParameterMaps;
  resume?: boolean;
}
