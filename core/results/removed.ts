import type { LevelReport } from '../terraces/types.ts';

/** The faults of the scan that levelling took out of the picture, in words. */
export function removedFaults({ hum, scars = 0, waviness }: LevelReport['background']): string[] {
  return [
    ...(hum ? ['hum'] : []),
    ...(scars > 0 ? [`${scars} ${scars === 1 ? 'scar' : 'scars'}`] : []),
    ...(waviness ? ['waviness'] : []),
  ];
}
