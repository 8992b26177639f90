import { STATUS } from '../../../core/fitting/maps/parameter-maps.ts';
import { STATUSES, type ParameterMaps, type Status } from '../../../core/fitting/maps/types.ts';
import type { Picture } from '../../../electron/ipc/types.ts';
import { robustRange } from '../../../core/figures/contrast.ts';
import { NO_LABEL, type Swatch } from '../../figures/keys.ts';
import { categoryColour } from '../../../core/figures/colours.ts';
import { STATUS_NAMES } from './text.ts';

/** Which of the picture's category colours each status gets, from 1; 0 is none. */
const STATUS_LABELS: Record<Status, number> = {
  pending: 0,
  masked: 0,
  fitted: 1,
  'poor-fit': 2,
  empty: 4,
  'not-converged': 6,
  'bad-data': 7,
};

export const statusSwatches = (maps: ParameterMaps): Swatch[] =>
  STATUSES.filter((_, code) => maps.status.includes(code)).map((status) => ({
    colour: STATUS_LABELS[status] ? categoryColour(STATUS_LABELS[status] - 1) : NO_LABEL,
    label: STATUS_NAMES[status],
  }));

export interface MapLayer {
  title: string;
  at: (pixel: number) => number;
}

/** Every map that can be shown, by a key that outlasts changes of the model. */
export function layersOf(maps: ParameterMaps): Record<string, MapLayer> {
  const { names, components, values, stds, active, chisq, dof, misfit, status, order } = maps;
  // Start values and failed fits must not pass for results.
  const fitted = (pixel: number, value: number): number =>
    status[pixel] === STATUS.fitted ? value : NaN;
  const layers: Record<string, MapLayer> = {};
  names.forEach((name, p) => {
    const of = (array: ArrayLike<number>) => (n: number) => fitted(n, array[n * names.length + p]);
    layers[`value ${name}`] = { title: name, at: of(values) };
    layers[`error ${name}`] = { title: `${name}, error`, at: of(stds) };
  });
  components.forEach((name, c) => {
    const at = (pixel: number): number => active[pixel * components.length + c];
    layers[`on ${name}`] = { title: `${name}, on or off`, at };
  });
  return {
    status: { title: 'Status', at: (pixel) => status[pixel] },
    ...layers,
    reduced: { title: 'Reduced χ²', at: (pixel) => chisq[pixel] / dof[pixel] },
    misfit: { title: 'Residual over noise', at: (pixel) => misfit[pixel] },
    chisq: { title: 'χ²', at: (pixel) => chisq[pixel] },
    dof: { title: 'Degrees of freedom', at: (pixel) => dof[pixel] },
    order: { title: 'Order of fitting', at: (pixel) => order[pixel] || NaN },
  };
}

export function layerPicture(maps: ParameterMaps, key: string, { at }: MapLayer): Picture {
  const size = { width: maps.columns, height: maps.rows, stride: 1 };
  if (key === 'status') {
    const labels = new Uint16Array(maps.status).map((code) => STATUS_LABELS[STATUSES[code]]);
    return { ...size, labels, range: [0, 0] };
  }
  const values = new Float32Array(maps.status.length).map((_, pixel) => at(pixel));
  return { ...size, values, range: key.startsWith('on ') ? [0, 1] : robustRange(values) };
}
