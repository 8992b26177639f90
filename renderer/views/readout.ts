import { formatQuantity } from '../../core/data/units.ts';
import type { Picture } from '../../electron/ipc/types.ts';
import type { XY } from './viewport.ts';

/** Names the pixel that is drawn under the cursor, and its value. */
export function readout(
  picture: Picture,
  at: XY,
  unit: string,
  nameLabel: (label: number) => string,
): string {
  const { stride, width, values, labels } = picture;
  const column = Math.floor(at.x / stride);
  const row = Math.floor(at.y / stride);
  const index = row * width + column;
  const parts = [`x ${column * stride}`, `y ${row * stride}`];
  if (values)
    parts.push(
      Number.isFinite(values[index]) ? `z ${formatQuantity(values[index], unit)}` : 'no value',
    );
  if (labels) parts.push(labels[index] ? nameLabel(labels[index]) : 'unassigned');
  return parts.join('   ');
}
