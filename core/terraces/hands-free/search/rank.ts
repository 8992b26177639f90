import type { Reading } from './ladder-reading.ts';
import type { RegionGraph } from './region-graph.ts';

/**
 * A reading has found texture rather than steps unless its merit exceeds `least + perFlatness · F`:
 * the rounder the terraces, the more edge it takes. Above `roundest`, no amount will do.
 */
const STEPPED = { least: 0.43, perFlatness: 3, roundest: 0.23 };

/** Steps within this ratio of each other are the same step. */
const SAME_STEP = 1.2;

/**
 * Lines that jump are far commoner than steps along them. So a start that keeps the jumps has its
 * merit cut: by more if aligning them all leaves a `clean` reading, of this area and no false edge.
 */
const KEPT_JUMPS = { always: 0.95, clean: 0.8, area: 0.93 };

/** A ladder of this many rungs ranks this much lower if a reading with this share of its score shows
 * its step to be an overlayer. */
const OVERLAYER = { standing: 0.25, witness: 0.7, rungs: 4 };

/** The start for crowded steps is easily misled: it needs this much merit, which so many edges easily give. */
const CROWDED_MERIT = 3;

/** Between terraces this flat, even a short edge is beyond doubt. */
export const PLAINLY_FLAT = 0.05;

/** A ladder whose every second rung is a ledge ranks this much lower. Some crystals do have them. */
const LEDGES = 0.6;

/** With less merit the edges are few or faint. */
export const FIRM_MERIT = 1.5;

/** Faint edges count only if the step is this many times the spread of the pixels on the terraces. */
const FAINT_CONTRAST = 1.4;

export interface Ranked extends Reading {
  /** The mean of its score and of the best score for the same step at another scale. */
  merit: number;
}

function isSameStep(a: number, b: number): boolean {
  return Math.max(a / b, b / a) < SAME_STEP;
}

const standing = ({ merit, flatness, hasLedges, isOverlayer }: Ranked): number =>
  merit * (1 - flatness) * (hasLedges ? LEDGES : 1) * (isOverlayer ? OVERLAYER.standing : 1);

export const blurOf = ({ graph: { start } }: Reading): number => start.bin * start.scale;

/** The readings that show steps, best first. Noise may fool one scale, but seldom two alike. */
export function ranked(all: Reading[]): Ranked[] {
  const spread = Math.max(0, ...all.map(({ graph }) => graph.fit.sigma));
  const aligned = all
    .filter(({ graph }) => graph.start.isFullyAligned)
    .sort((p, q) => q.score - p.score)
    .at(0);
  const falseWeight = Math.max(
    0,
    ...all.map(({ graph }) => (graph.start.isFullyAligned ? graph.falseWeight : 0)),
  );
  const isClean = aligned && aligned.area > KEPT_JUMPS.area && falseWeight === 0;
  const cutOf = (graph: RegionGraph): number => {
    if (graph.start.isFullyAligned || graph.falseWeight < falseWeight / 2) return 1;
    return isClean ? KEPT_JUMPS.clean : KEPT_JUMPS.always;
  };
  const isOverlayer = ({ step, score, count }: Reading): boolean =>
    count >= OVERLAYER.rungs &&
    all.some(
      (other) =>
        other.isOverlayer &&
        isSameStep(other.step, step) &&
        other.score > OVERLAYER.witness * score,
    );
  return all
    .filter(({ flatness }) => flatness < STEPPED.roundest)
    .map((reading) => {
      const { graph, step, score } = reading;
      const { isFullyAligned, noiseShare, regions } = graph.start;
      const witnesses = all.filter(
        (other) => blurOf(other) !== blurOf(reading) && isSameStep(other.step, step),
      );
      // The user's own regions need no witness.
      const second = regions ? score : Math.max(0, ...witnesses.map((other) => other.score));
      const merit = ((score + Math.min(score, second)) / 2) * cutOf(graph);
      const isStray = noiseShare
        ? merit < CROWDED_MERIT
        : !isFullyAligned &&
          merit < FIRM_MERIT &&
          (second === 0 || reading.flatness > PLAINLY_FLAT);
      return { ...reading, isOverlayer: isOverlayer(reading), merit: isStray ? 0 : merit };
    })
    .filter(({ merit, flatness }) => merit > STEPPED.least + STEPPED.perFlatness * flatness)
    .filter(({ merit, step }) => merit > FIRM_MERIT || step > FAINT_CONTRAST * spread)
    .sort((p, q) => standing(q) - standing(p));
}
