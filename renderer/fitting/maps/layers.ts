import { componentType } from '../../../core/fitting/components/registry.ts';
import { STATUS } from '../../../core/fitting/maps/parameter-maps.ts';
import { STATUSES, type ParameterMaps, type Status } from '../../../core/fitting/maps/types.ts';
import type { ModelState } from '../../../core/fitting/types.ts';
import type { Picture } from '../../../electron/ipc/types.ts';
import { robustRange } from '../../../core/figures/contrast.ts';
import { NO_LABEL, type Swatch } from '../../figures/keys.ts';
import { categoryColour } from '../../../core/figures/colours.ts';
import { parameterUnit } from '../units.ts';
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
  unit?: string;
  at: (pixel: number) => number;
}

/** By the parameters' full names. */
export const unitsOf = ({ components }: ModelState, axisUnit: string): Record<string, string> =>
  Object.fromEntries(
    components.flatMap((component) =>
      Object.keys(component.parameters).map((key) => [
        `${component.name}.${key}`,
        parameterUnit(component, key, axisUnit),
      ]),
    ),
  );

/** The map of a free parameter: of a peak's, if there is one, rather than a background's. */
export function firstFreeLayer({ components }: ModelState): string {
  const active = components.filter((component) => component.active);
  const peaks = active.filter(({ type }) => componentType(type).role === 'peak');
  const keys = [...peaks, ...active].flatMap(({ name, parameters }) =>
    Object.entries(parameters)
      .filter(([, { free, twin }]) => free && twin === undefined)
      .map(([key]) => `value ${name}.${key}`),
  );
  return keys.at(0) ?? 'status';
}

/** Every map that can be shown, by a key that outlasts changes of the model. */
export function layersOf(
  maps: ParameterMaps,
  units: Record<string, string> = {},
): Record<string, MapLayer> {
  const { names, components, values, stds, active, chisq, dof, misfit, status, order } = maps;
  // Start values and failed fits must not pass for results.
  const fitted = (pixel: number, value: number): number =>
    status[pixel] === STATUS.fitted ? value : NaN;
  const layers: Record<string, MapLayer> = {};
  names.forEach((name, p) => {
    const of = (array: ArrayLike<number>) => (n: number) => fitted(n, array[n * names.length + p]);
    layers[`value ${name}`] = { title: name, unit: units[name], at: of(values) };
    layers[`error ${name}`] = { title: `${name}, error`, unit: units[name], at: of(stds) };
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
