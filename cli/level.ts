import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { folderNames } from '../core/jobs/folder-names.ts';
import { levelPrepared, prepareLevel, type PreparedLevel } from '../core/jobs/level-file.ts';
import type { FileOutcome } from '../core/jobs/level-summary.ts';
import type { Progress } from '../core/terraces/types.ts';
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
function isLong({ session, work, extras }: PreparedLevel): boolean {
  const [height, width] = session.dataset.axes.slice(-2);
  const { method } = work.settings;
  if (extras?.survey) return true;
  return method === 'adam' || method === 'l-bfgs-b' || height.size * width?.size > QUICK_FIT_PIXELS;
}

async function levelOne(path: string, { request, json }: LevelOptions): Promise<void> {
  const prepared = await prepareLevel({ ...request, path });
  const bar = new ProgressBar(!json);
  const onProgress = ({ iteration, maxIterations }: Progress): void =>
    bar.draw(iteration, maxIterations, `iteration ${iteration} of at most ${maxIterations}`);
  const fit = isLong(prepared)
    ? withWorkers(1, (pool, signal) => pool.run('levelPrepared', prepared, { onProgress, signal }))
    : levelPrepared(prepared, { onProgress });
  const report = await fit.finally(() => bar.clear());
  if (json) printJson(report);
  else printLines(reportLines(path, report, request.out));
}

async function levelMany(files: string[], { request, workers, json }: LevelOptions): Promise<void> {
  const dir = request.out;
  if (dir !== undefined) await (await import('../core/jobs/write-file.ts')).makeFolder(dir);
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
  const { writeSummary } = await import('../core/jobs/level-summary.ts');
  await writeSummary(dir, outcomes);
}
