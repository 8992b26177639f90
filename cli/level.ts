import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { folderNames } from '../core/jobs/files/folder-names.ts';
import type { FileReport } from '../core/jobs/levelling/level-extras.ts';
import {
  levelPrepared,
  pixelsOf,
  prepareLevel,
  type LevelRequest,
  type PreparedLevel,
} from '../core/jobs/levelling/level-file.ts';
import type { FileOutcome } from '../core/jobs/levelling/level-summary.ts';
import type { Control } from '../core/terraces/types.ts';
import type { LevelOptions } from './level-flags.ts';
import { reportLines } from './level-report.ts';
import { messageOf, printError, printJson, printLines, ProgressBar } from './print.ts';
import { withWorkers } from './workers.ts';

const QUICK_FIT_PIXELS = 2 ** 20;

export async function levelFiles(files: string[], options: LevelOptions): Promise<void> {
  if (files.length > 1) return levelMany(files, options);
  return levelOne(files[0], options).catch((error) => printError(error, files[0]));
}

/** Only a fit in a worker can hear Ctrl-C and keep its work, but a short one is not worth that. */
function isLong(prepared: PreparedLevel): boolean {
  const { method } = prepared.work.settings;
  if (prepared.extras?.survey) return true;
  return method === 'adam' || method === 'l-bfgs-b' || pixelsOf(prepared) > QUICK_FIT_PIXELS;
}

async function levelSomewhere(
  request: LevelRequest,
  onProgress: Control['onProgress'],
): Promise<FileReport> {
  const bytes = await stat(request.path).then(
    ({ size }) => size,
    () => 0,
  );
  // The worker reads a large file itself, which spares two copies of it.
  if (bytes > 8 * QUICK_FIT_PIXELS)
    return withWorkers(1, (pool, signal) => pool.run('levelFile', request, { onProgress, signal }));
  const prepared = await prepareLevel(request);
  return isLong(prepared)
    ? withWorkers(1, (pool, signal) => pool.run('levelPrepared', prepared, { onProgress, signal }))
    : levelPrepared(prepared, { onProgress });
}

async function levelOne(path: string, { request, workers, json }: LevelOptions): Promise<void> {
  const bar = new ProgressBar(!json);
  const fit = levelSomewhere(
    { ...request, path, threads: workers ?? availableParallelism() },
    ({ iteration, maxIterations }) =>
      bar.draw(iteration, maxIterations, `iteration ${iteration} of at most ${maxIterations}`),
  );
  const report = await fit.finally(() => bar.clear());
  if (json) printJson(report);
  else printLines(reportLines(path, report, request.out));
}

async function levelMany(files: string[], { request, workers, json }: LevelOptions): Promise<void> {
  const dir = request.out;
  if (dir !== undefined) await (await import('../core/jobs/files/write-file.ts')).makeFolder(dir);
  const folders = folderNames(files);
  const bar = new ProgressBar(!json);
  let done = 0;
  const draw = (): void => bar.draw(done, files.length, `${done} of ${files.length} files`);
  draw();
  const outcomes = await withWorkers(workers ?? availableParallelism(), (pool, signal) =>
    Promise.all(
      files.map(async (file, i): Promise<FileOutcome> => {
        const out = dir && join(dir, folders[i]);
        try {
          const report = await pool.run('levelFile', { ...request, path: file, out }, { signal });
          return { file, out, ...report };
        } catch (error) {
          return { file, error: messageOf(error) };
        } finally {
          done++;
          draw();
        }
      }),
    ),
  );
  bar.clear();
  if (json) printJson({ files: outcomes });
  for (const outcome of outcomes) {
    if ('error' in outcome) printError(outcome.error, outcome.file);
    else if (!json) printLines([...reportLines(outcome.file, outcome, outcome.out), '']);
  }
  if (dir === undefined) return;
  const { writeSummary } = await import('../core/jobs/levelling/level-summary.ts');
  await writeSummary(dir, outcomes);
}
