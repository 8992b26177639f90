import { regionMask } from '../../core/data/regions.ts';
import { coreJobs } from '../../core/jobs/jobs.ts';
import type { Control } from '../../core/terraces/types.ts';
import { read, readRaster } from './read.ts';
import type { Fit, Problem, Subject } from './types.ts';
import { picture, plots, profile } from './views.ts';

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

export const appJobs = { ...coreJobs, read, readRaster, fit, picture, plots, profile };

export type AppJobs = typeof appJobs;
