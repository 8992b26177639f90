import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { withCalibration } from '../../core/data/calibration.ts';
import { regionMask } from '../../core/data/regions.ts';
import { calibrateSession } from '../../core/jobs/calibration/calibrate.ts';
import { crewJobs, withCrew } from '../../core/jobs/threads/crew.ts';
import { coreJobs } from '../../core/jobs/jobs.ts';
import type { Session } from '../../core/session/session.ts';
import type { Control, SurveyRow } from '../../core/terraces/types.ts';
import type { Calibration } from '../ipc/types.ts';
import { filesInFolder, levelInBatch } from './batch.ts';
import { collect } from './collect.ts';
import { buildChannelEels, calibrateChannel, fractionMaps } from './elements.ts';
import { writeTable, writeView } from './export.ts';
import { dropAutosave, findAutosave, fitChannelMap } from './fit-map.ts';
import { fitChannel, readModel, shownSignal, writeChannelFit, writeModel } from './fitting.ts';
import { navigator } from './places.ts';
import { read, readRaster, shared } from './read.ts';
import { sumSpectrum } from './spectrum.ts';
import type { Fit, Problem, Subject } from './types.ts';
import { writeUnsaved } from './unsaved.ts';
import { anchors, picture, plots, profile, thumbnail } from './views.ts';

/** Goes on from the subject's fit when it has one. */
async function fit(
  { image, fit: earlier, problem }: Subject & { problem: Problem },
  control: Control,
): Promise<Fit> {
  const roi = regionMask(image, problem.regions, problem.roi);
  const start = earlier ? { start: earlier.result.parameters } : { labels: problem.labels };
  const threads = { spawn: () => new Worker(__filename), threads: availableParallelism() };
  const result = await withCrew(threads, image.data.length, (crew) =>
    coreJobs.level({ image, settings: problem.settings, roi, ...start }, { ...control, crew }),
  );
  return { result, fittedRoi: roi };
}

function surveyProblem(
  { image, problem }: Subject & { problem: Problem },
  control: Control,
): SurveyRow[] {
  const roi = regionMask(image, problem.regions, problem.roi);
  return coreJobs.survey({ image, settings: problem.settings, roi }, control);
}

function calibrate({ session, factor, pixelSize }: Calibration & { session: Session }): Session {
  const scaled = factor ? calibrateSession(session, factor) : session;
  const dataset = withCalibration(scaled.dataset, { pixelSize });
  return { ...scaled, dataset: factor ? shared(dataset) : dataset };
}

export const appJobs = {
  ...coreJobs,
  ...crewJobs,
  read,
  readRaster,
  fit,
  surveyProblem,
  filesInFolder,
  levelInBatch,
  calibrate,
  anchors,
  picture,
  plots,
  profile,
  thumbnail,
  sumSpectrum,
  writeView,
  writeTable,
  shownSignal,
  fitChannel,
  buildChannelEels,
  calibrateChannel,
  fractionMaps,
  readModel,
  writeModel,
  writeChannelFit,
  navigator,
  fitChannelMap,
  findAutosave,
  dropAutosave,
  writeUnsaved,
  collect,
};

export type AppJobs = typeof appJobs;
