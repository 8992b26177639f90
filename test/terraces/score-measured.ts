import type { LevelReport } from '../../core/terraces/index.ts';

/** An entry of `cases.json` in a folder of measured scans. The references are model-labelled. */
export interface MeasuredCase {
  file: string;
  kind: 'steps' | 'no-steps' | 'ambiguous';
  /** The lowest and the highest count that are accepted. */
  terraces: [number, number];
  /** Null when there is no common step. */
  unitStep: number | null;
  /** Relative. */
  tolerance: number | null;
}

export interface MeasuredScore extends MeasuredCase {
  stepRight: boolean;
  /** Both the count and the step. */
  right: boolean;
  sound: boolean;
  /** A step misses its tolerance by more than two std, or is given where there is none. */
  farOff: boolean;
  /** The result beside its reference, in one line. */
  summary: string;
}

export function scoreMeasured(reference: MeasuredCase, report: LevelReport): MeasuredScore {
  const { file, terraces, unitStep, tolerance } = reference;
  const [found, count] = [report.unitStep, report.terraces.length];
  const excess =
    found && unitStep !== null
      ? Math.abs(found.value - unitStep) - (tolerance ?? 0) * unitStep
      : Infinity;
  const stepRight = unitStep === null ? found === null : excess <= 0;
  const shown = (value?: number | null): string => value?.toPrecision(4) ?? 'none';
  return {
    ...reference,
    stepRight,
    right: stepRight && count >= terraces[0] && count <= terraces[1],
    sound: report.verdict === 'sound',
    // An unknown std excuses nothing.
    farOff: found !== null && excess > 2 * (found.std || 0),
    summary:
      `${file}: ${count} terraces for ${terraces.join(' to ')}, ` +
      `step ${shown(found?.value)} for ${shown(unitStep)}, ${report.verdict}`,
  };
}

/** The scans of one group, split by whether they meet its mark. */
export interface Tally {
  met: MeasuredScore[];
  missed: MeasuredScore[];
}

type Mark = 'stepped' | 'stepAlone' | 'stepless' | 'rightIsSound' | 'wrongIsDoubted' | 'ambiguous';

export function tallyMeasured(scores: MeasuredScore[]): Record<Mark, Tally> {
  const split = (group: MeasuredScore[], meets: (score: MeasuredScore) => boolean): Tally => ({
    met: group.filter(meets),
    missed: group.filter((score) => !meets(score)),
  });
  const [stepped, stepless, ambiguous] = ['steps', 'no-steps', 'ambiguous'].map((wanted) =>
    scores.filter(({ kind }) => kind === wanted),
  );
  const rightSteps = stepped.filter(({ right, unitStep }) => right && unitStep !== null);
  const wrongSteps = [...stepped, ...stepless].filter(({ farOff }) => farOff);
  return {
    stepped: split(stepped, ({ right }) => right),
    stepAlone: split(stepped, ({ stepRight }) => stepRight),
    stepless: split(stepless, ({ right }) => right),
    rightIsSound: split(rightSteps, ({ sound }) => sound),
    wrongIsDoubted: split(wrongSteps, ({ sound }) => !sound),
    ambiguous: split(ambiguous, ({ sound }) => !sound),
  };
}
