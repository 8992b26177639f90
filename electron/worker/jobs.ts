import { regionMask } from '../../core/data/regions.ts';
import { calibrateSession } from '../../core/jobs/calibrate.ts';
import { coreJobs } from '../../core/jobs/jobs.ts';
import type { Session } from '../../core/session/session.ts';
import type { Control, SurveyRow } from '../../core/terraces/types.ts';
import { read, readRaster, shared } from './read.ts';
import type { Fit, Problem, Subject } from './types.ts';
import { anchors, picture, plots, profile } from './views.ts';

/** Goes on from the subject's fit when it has one. */
function fit(
  { image, fit: earlier, problem }: Subject & { problem: Problem },
  control: Control,
): Fit {
  const roi = regionMask(image, problem.regions, problem.roi);
  const start = earlier ? { start: earlier.result.parameters } : { labels: problem.labels };
  const result = coreJobs.level({ image, settings: problem.settings, roi, ...start }, control);
  return { result, fittedRoi: roi };
}

function surveyProblem(
  { image, problem }: Subject & { problem: Problem },
  control: Control,
): SurveyRow[] {
  const roi = regionMask(image, problem.regions, problem.roi);
  return coreJobs.survey({ image, settings: problem.settings, roi }, control);
}

function calibrate({ session, factor }: { session: Session; factor: number }): Session {
  const scaled = calibrateSession(session, factor);
  return { ...scaled, dataset: shared(scaled.dataset) };
}

export const appJobs = {
  ...coreJobs,
  read,
  readRaster,
  fit,
  surveyProblem,
  calibrate,
  anchors,
  picture,
  plots,
  profile,
};

export type AppJobs = typeof appJobs;
