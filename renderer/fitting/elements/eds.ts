import type { Dataset } from '../../../core/data/dataset.ts';
import { InputError } from '../../../core/data/errors.ts';
import { detectorOf, type EdsAnalysis } from '../../../core/fitting/eds/analysis.ts';
import {
  addLines,
  changeLines,
  emptyEdsModel,
  linesIn,
  removeLines,
  withResolution,
} from '../../../core/fitting/eds/build.ts';
import { signalAxes } from '../../../core/fitting/signal.ts';
import type { ModelState } from '../../../core/fitting/types.ts';
import { symbolOf } from './features.ts';

export interface EdsState {
  analysis: EdsAnalysis;
  model: ModelState;
}

const namesIn = (model: ModelState): string[] => linesIn(model).map(({ line }) => line.name);

/** The lines that `ledge eds` would fit. An element with none in the range has none here. */
function usualLines(spectrum: Dataset, { analysis, model }: EdsState): string[] {
  const axes = signalAxes(spectrum);
  // Which lines are seen does not depend on the resolution, but one that is too fine is refused.
  const detector = { ...detectorOf(spectrum, analysis), resolution: undefined };
  const empty = emptyEdsModel(axes, model.ranges);
  return analysis.elements.flatMap((name) => {
    try {
      return namesIn(addLines(empty, axes, [name], detector));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** Follows a change of the elements, the beam, the resolution or the ranges. Other edits stay. */
export function updateLines(spectrum: Dataset, before: EdsState, after: EdsState): EdsState {
  const detector = detectorOf(spectrum, after.analysis);
  const [had, wanted] = [before, after].map((state) => usualLines(spectrum, state));
  const present = namesIn(after.model);
  const isPicked = (line: string): boolean =>
    after.analysis.elements.some((name) => symbolOf(name) === symbolOf(line));
  const gone = present.filter(
    (name) => !isPicked(name) || (had.includes(name) && !wanted.includes(name)),
  );
  const fresh = wanted.filter((name) => !had.includes(name) && !present.includes(name));
  let model = removeLines(after.model, gone);
  if (fresh.length > 0) model = addLines(model, signalAxes(spectrum), fresh, detector);
  if (before.analysis.resolution !== after.analysis.resolution)
    model = withResolution(model, detector);
  return { model, analysis: withUsedFactors(after.analysis, model) };
}

/** Adds the line's element. If that is picked already, the line's family comes back, switched on. */
export function withCandidate(spectrum: Dataset, before: EdsState, line: string): EdsState {
  const { analysis, model } = before;
  if (!analysis.elements.some((name) => symbolOf(name) === symbolOf(line))) {
    const elements = [...analysis.elements, symbolOf(line)];
    return updateLines(spectrum, before, { model, analysis: { ...analysis, elements } });
  }
  const added = addLines(model, signalAxes(spectrum), [line], detectorOf(spectrum, analysis));
  return {
    analysis,
    model: changeLines(added, [line], (component) => ({ ...component, active: true })),
  };
}

/** A k-factor goes with its line. */
export function withUsedFactors(analysis: EdsAnalysis, model: ModelState): EdsAnalysis {
  if (!analysis.kFactors) return analysis;
  const lines = linesIn(model).map(({ line }) => line);
  const used = Object.entries(analysis.kFactors).filter(([key]) =>
    lines.some(({ name, element }) => key === name || key === element),
  );
  return { ...analysis, kFactors: Object.fromEntries(used) };
}

/** An element has one k-factor, so that of another of its lines goes. */
export function withFactor(analysis: EdsAnalysis, line: string, k?: number): EdsAnalysis {
  const others = Object.entries(analysis.kFactors ?? {}).filter(
    ([key]) => symbolOf(key) !== symbolOf(line),
  );
  return { ...analysis, kFactors: Object.fromEntries(k ? [...others, [line, k]] : others) };
}
