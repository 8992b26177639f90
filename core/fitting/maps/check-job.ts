import { InputError } from '../../data/errors.ts';
import { checkLowLosses } from './low-losses.ts';
import type { MapJob, SignalMap } from './types.ts';

export function checkData({ rows, columns, x, data, variance }: SignalMap): void {
  if (data.length !== rows * columns * x.length)
    throw new InputError(
      `the data have ${data.length} values, not ${rows} × ${columns} × ${x.length}`,
    );
  if (typeof variance === 'object' && ![x.length, data.length].includes(variance.length))
    throw new InputError('the variance must have the size of one signal, or of them all');
  if (typeof variance === 'number' && !(variance > 0))
    throw new InputError(`the variance must be above 0, not ${variance}`);
}

export function checkJob({ map, options, model }: MapJob): void {
  checkData(map);
  checkLowLosses(map, model);
  if (map.variance !== undefined && options.loss === 'poisson')
    throw new InputError('the Poisson loss takes no variance: the model itself is the variance');
  if (!model.components.some(({ active }) => active))
    throw new InputError('the model has no active component');
}
