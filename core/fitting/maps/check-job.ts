import { InputError } from '../../data/errors.ts';
import type { MapJob } from './types.ts';

export function checkJob({
  map: { rows, columns, x, data, variance },
  options,
  model,
}: MapJob): void {
  const faults: [boolean, string][] = [
    [
      data.length !== rows * columns * x.length,
      `the data have ${data.length} values, not ${rows} × ${columns} × ${x.length}`,
    ],
    [
      typeof variance === 'object' && ![x.length, data.length].includes(variance.length),
      'the variance must have the size of one signal, or of them all',
    ],
    [
      typeof variance === 'number' && !(variance > 0),
      `the variance must be above 0, not ${String(variance)}`,
    ],
    [
      variance !== undefined && options.loss === 'poisson',
      'the Poisson loss takes no variance: the model itself is the variance',
    ],
    [!model.components.some(({ active }) => active), 'the model has no active component'],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new InputError(fault[1]);
}
