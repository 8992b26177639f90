import { reworded } from '../core/data/settings.ts';

/** The message with each setting named by its flag: `beamEnergy` is --beam-energy. */
export function withFlags(message: string): string {
  return reworded(
    message,
    // Each standard has a flag of its own.
    (setting) =>
      `--${setting.replace('standards', 'standard').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
  );
}
