import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { frameCount, heightMap } from '../data/height-map.ts';
import { regionMask } from '../data/regions.ts';
import { openFile } from '../formats/open.ts';
import type { Session } from '../session/session.ts';
import { level } from '../terraces/level.ts';
import type { Control, LevelReport } from '../terraces/types.ts';
import { planLevel, type LevelChoices, type Plan } from './level-choices.ts';
import { openAny, type Selection } from './open-any.ts';
import type { JobTable } from './protocol.ts';

export interface LevelRequest extends Selection {
  path: string;
  choices: LevelChoices;
  labelsPath?: string;
  roiPath?: string;
  /** The folder for this file's results. */
  out?: string;
}

/** A request with all its files read. */
export interface PreparedLevel extends Plan {
  session: Session;
  warnings: string[];
  out?: string;
}

export type FileReport = { unit: string } & LevelReport;

export async function prepareLevel(request: LevelRequest): Promise<PreparedLevel> {
  const { path, labelsPath, roiPath, out } = request;
  const { session, warnings, format } = await openAny(path, request);
  const { dataset, source } = session;
  const frames = frameCount(dataset);
  if (frames > 1 && request.frame === undefined && format === source.format) {
    warnings.push(`The file has ${frames} frames. Frame 0 was levelled; --frame picks another.`);
  }
  const labels = await readMap('the first guess', labelsPath);
  const roi = await readMap('the mask', roiPath);
  if (out !== undefined) {
    const { checkInputsSurvive } = await import('./level-export.ts');
    await checkInputsSurvive(out, [source.path, labelsPath, roiPath]);
  }
  const plan = planLevel(dataset, session.terraces, request.choices, { labels, roi });
  return { ...plan, session, warnings, out };
}

async function readMap(what: string, path?: string): Promise<Raster | undefined> {
  if (path === undefined) return undefined;
  try {
    const file = await openFile(path);
    const dataset = file.channels[file.defaultChannel];
    if (frameCount(dataset) > 1) throw new InputError('it is a stack, not one picture');
    return heightMap(dataset);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what} ${path}: ${error.message}`) : error;
  }
}

export async function levelPrepared(
  { session, work, start, warnings, out }: PreparedLevel,
  control?: Control,
): Promise<FileReport> {
  const image = heightMap(session.dataset, session.source.frame);
  const roi = regionMask(image, work.regions, work.roi);
  const labels = start ? undefined : work.labels;
  const result = level({ image, settings: work.settings, labels, roi, start }, control);
  result.report.warnings.unshift(...warnings);
  if (out !== undefined) {
    const { writeLevelOutputs } = await import('./level-export.ts');
    await writeLevelOutputs(out, { ...session, terraces: { ...work, result, fittedRoi: roi } });
  }
  return { unit: session.dataset.unit, ...result.report };
}

/** Jobs that go from files to files, so that only a report comes back from the worker. */
export const fileJobs = {
  levelPrepared,
  levelFile: async (request: LevelRequest, control: Control): Promise<FileReport> =>
    levelPrepared(await prepareLevel(request), control),
} satisfies JobTable;

export type FileJobs = typeof fileJobs;
