import { bridge } from './bridge.ts';

/** What a newly opened scan starts with. The main process keeps it between runs. */
export const preferred: { colours?: string } = {};

export function preferColours(colours: string): void {
  preferred.colours = colours;
  void bridge.preferColours({ colours });
}
