import { reworded } from '../core/data/settings.ts';

/** The message with each setting named by its flag: `beamEnergy` is --beam-energy. */
export function withFlags(message: string): string {
  return reworded(
    message,
    (setting) => `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
  );
}
