import { formatQuantity } from '../../core/data/units.ts';
import type { LevelSettings, LineJumps } from '../../core/terraces/types.ts';

export const FAULTS = ['hum', 'scars', 'waviness'] as const;

const JUMPS: Record<LineJumps, string> = { steps: 'steps', 'tip-changes': 'tip changes' };

/** The settings that choose one reading of a scan over another, in words. */
export function readingPins(
  { stepNear, lineJumps }: LevelSettings,
  unit: string,
): { setting: 'stepNear' | 'lineJumps'; text: string }[] {
  const pins = [
    ['stepNear', stepNear !== undefined && `step near ${formatQuantity(stepNear, unit)}`],
    ['lineJumps', lineJumps && `line jumps are ${JUMPS[lineJumps]}`],
  ] as const;
  return pins.flatMap(([setting, text]) => (text ? [{ setting, text }] : []));
}
