import type { DataFile, Raster } from '../data/dataset.ts';
import { calibrateEds } from '../fitting/eds/analysis.ts';
import { openFile } from '../formats/open.ts';
import type { Session } from '../session/session.ts';
import { guessTerraces } from '../terraces/guess.ts';
import { surveyStep } from '../terraces/hands-free/survey.ts';
import { createLeveller } from '../terraces/level.ts';
import type { Guess, GuessOptions } from '../terraces/types.ts';
import { buildEels, smartFitEels } from './elements/eels.ts';
import { writeFitOutputs } from './fitting/fit-export.ts';
import { runFit } from './fitting/fit-job.ts';
import { writeLevelOutputs } from './levelling/level-export.ts';
import { mapJobs } from './maps/map-task.ts';
import type { JobTable } from './threads/protocol.ts';
import { loadSession, saveSession } from './sessions/session-files.ts';

export const coreJobs = {
  open: ({ path }: { path: string }): Promise<DataFile> => openFile(path),
  loadSession: ({ path, sourcePath }: { path: string; sourcePath?: string }): Promise<Session> =>
    loadSession(path, { sourcePath }),
  saveSession: ({ path, session }: { path: string; session: Session }): Promise<void> =>
    saveSession(path, session),
  guess: ({
    image,
    options,
    roi,
  }: {
    image: Raster;
    options?: GuessOptions;
    roi?: Raster;
  }): Guess => guessTerraces(image, options, roi),
  level: createLeveller(),
  survey: surveyStep,
  writeLevelOutputs: ({ dir, session }: { dir: string; session: Session }): Promise<void> =>
    writeLevelOutputs(dir, session),
  fit: runFit,
  calibrateEds,
  buildEels,
  smartFitEels,
  ...mapJobs,
  writeFitOutputs: ({ dir, session }: { dir: string; session: Session }): Promise<void> =>
    writeFitOutputs(dir, session),
} satisfies JobTable;

export type CoreJobs = typeof coreJobs;
