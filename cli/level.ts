import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { folderNames } from '../core/jobs/files/folder-names.ts';
import { levelFile, type LevelRequest } from '../core/jobs/levelling/level-file.ts';
import type { FileOutcome } from '../core/jobs/levelling/level-summary.ts';
import { isSessionFile } from '../core/jobs/sessions/is-session-file.ts';
import { folderMean, whyLeftOut } from '../core/results/folder-mean.ts';
import type { Progress } from '../core/terraces/types.ts';
import { reportLines } from './level-report.ts';
import { messageOf, printError, printJson, printLines, ProgressBar } from './print.ts';
import { spawnWorker, withWorkers } from './workers.ts';

export interface LevelOptions {
  request: Omit<LevelRequest, 'path'>;
  workers?: number;
  json: boolean;
}

/** A file this small is levelled in a second or two: about a million pixels, or a few channels of 512². */
const QUICK_BYTES = 4.5e6;

export async function levelFiles(files: string[], options: LevelOptions): Promise<void> {
  if (files.length > 1) return levelMany(files, options);
  return levelOne(files[0], options).catch((error) => printError(error, files[0]));
}

/** Only a fit in a worker can hear Ctrl-C and keep its work, but a short one is not worth that. */
async function isLong({ path, choices: { method }, extras }: LevelRequest): Promise<boolean> {
  if (extras?.survey || method === 'adam' || method === 'l-bfgs-b') return true;
  // A session may hold a slow method of its own.
  if (await isSessionFile(path)) return true;
  return stat(path).then(
    ({ size }) => size > QUICK_BYTES,
    () => false,
  );
}

async function levelOne(path: string, options: LevelOptions): Promise<void> {
  const { workers, json } = options;
  const request = { ...options.request, path, threads: workers ?? availableParallelism() };
  const bar = new ProgressBar(!json);
  const onProgress = ({ iteration, maxIterations }: Progress): void =>
    bar.draw(iteration, maxIterations, `iteration ${iteration} of at most ${maxIterations}`);
  const fit = (await isLong(request))
    ? withWorkers(1, (pool, signal) => pool.run('levelFile', request, { onProgress, signal }))
    : levelFile(request, { onProgress }, spawnWorker);
  const report = await fit.finally(() => bar.clear());
  if (json) printJson(report);
  else printLines(reportLines(path, report, request.out));
}

function meanLines(outcomes: FileOutcome[]): string[] {
  const { value, of, leftOut, warnings } = folderMean(
    outcomes.map((outcome) => ('error' in outcome ? 'failed' : (whyLeftOut(outcome) ?? outcome))),
  );
  return [`Mean step ${of}: ${value}`, leftOut, ...warnings].filter(Boolean);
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
  if (!json) printLines(meanLines(outcomes));
  if (dir === undefined) return;
  const { writeSummary } = await import('../core/jobs/levelling/level-summary.ts');
  await writeSummary(dir, outcomes);
}
