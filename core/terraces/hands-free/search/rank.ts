import type { Reading } from './ladder-reading.ts';

/**
 * A reading has found texture rather than steps unless its merit exceeds `least + perFlatness · F`:
 * the rounder the terraces, the more edge it takes. Above `roundest`, no amount will do.
 */
const STEPPED = { least: 0.43, perFlatness: 3, roundest: 0.23 };

/** Steps within this ratio of each other are the same step. */
const SAME_STEP = 1.2;

/** Lines that jump are far commoner than steps along them, so keeping the jumps must pay by this much. */
const KEPT_JUMPS = 0.95;

/** With less merit the edges are few or faint. */
export const FIRM_MERIT = 1.5;

/** Faint edges count only if the step is this many times the spread of the pixels on the terraces. */
const FAINT_CONTRAST = 1.4;

export interface Ranked extends Reading {
  /** The mean of its score and of the best score for the same step at another scale. */
  merit: number;
}

export function isSameStep(a: number, b: number): boolean {
  return Math.max(a / b, b / a) < SAME_STEP;
}

const blurOf = ({ graph: { start } }: Reading): number => start.bin * start.scale;

/** The readings that show steps, best first. Noise may fool one scale, but seldom two alike. */
export function ranked(all: Reading[]): Ranked[] {
  const spread = Math.max(0, ...all.map(({ graph }) => graph.fit.sigma));
  return all
    .filter(({ flatness }) => flatness < STEPPED.roundest)
    .map((reading) => {
      const { graph, step, score } = reading;
      const { isFullyAligned, regions } = graph.start;
      const witnesses = all.filter(
        (other) => blurOf(other) !== blurOf(reading) && isSameStep(other.step, step),
      );
      // The user's own regions need no witness.
      const second = regions ? score : Math.max(0, ...witnesses.map((other) => other.score));
      const merit = ((score + Math.min(score, second)) / 2) * (isFullyAligned ? 1 : KEPT_JUMPS);
      return { ...reading, merit };
    })
    .filter(({ merit, flatness }) => merit > STEPPED.least + STEPPED.perFlatness * flatness)
    .filter(({ merit, step }) => merit > FIRM_MERIT || step > FAINT_CONTRAST * spread)
    .sort((p, q) => q.merit - p.merit);
}
