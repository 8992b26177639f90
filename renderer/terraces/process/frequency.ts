import { formatQuantity } from '../../../core/data/units.ts';
import { shortNumber } from '../../shell/text.ts';
import type { XY } from '../../views/viewport.ts';

type PixelSize = [number, number] | undefined;

/** What turns cycles per pixel into the unit of the axes. */
export function frequencyScale(pixelSize: PixelSize): XY & { unit: string } {
  if (!pixelSize) return { x: 1, y: 1, unit: 'cycles/px' };
  const [metres, unit] = Math.min(...pixelSize) > 1e-8 ? [1e-6, 'µm⁻¹'] : [1e-9, 'nm⁻¹'];
  return { x: metres / pixelSize[0], y: metres / pixelSize[1], unit };
}

/** Of a wave in cycles per pixel. */
export function describePeriod({ x, y }: XY, pixelSize: PixelSize): string {
  const [across, down] = pixelSize ?? [1, 1];
  const period = 1 / Math.hypot(x / across, y / down);
  if (period === Infinity) return 'no period';
  return `period ${pixelSize ? formatQuantity(period, 'm') : `${shortNumber(period, 3)} px`}`;
}

/** Round values within ± `reach`, five to nine of them. */
export function ticksWithin(reach: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(reach / 2));
  const step = decade * ([5, 2, 1].find((round) => round * decade <= reach / 2) ?? 1);
  const count = Math.floor(reach / step + 1e-9);
  return Array.from({ length: 2 * count + 1 }, (_, i) => (i - count) * step);
}
