import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { summaryCsv, type FileOutcome } from '../../core/jobs/levelling/level-summary.ts';
import { checkNotOverwritten, writeWhole } from '../../core/jobs/files/write-file.ts';
import type { BatchResult } from '../ipc/batch.ts';
import { chooseFileToWrite, CSV } from './destinations.ts';
import { chooseFolder } from './dialogs.ts';
import { send, type Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import { startWorker } from './workers.ts';

type BatchHandlers = Pick<
  Handlers,
  'chooseFolder' | 'filesInFolder' | 'levelBatch' | 'exportSummary'
>;

/** Each holds a whole scan in memory. */
const MOST_WORKERS = 8;

const CANCELLED: BatchResult = { error: 'cancelled before it was levelled', cancelled: true };

export function batchHandlers(services: Services): BatchHandlers {
  const { window, workers } = services;
  let outcomes: FileOutcome[] = [];

  return {
    chooseFolder: () => chooseFolder(window),
    filesInFolder: (request) => workers.files.run('filesInFolder', request),

    async levelBatch({ files, recipe }) {
      const { signal } = (services.running = new AbortController());
      const pool = startWorker(Math.min(availableParallelism(), MOST_WORKERS));
      // Ends the fits at once, since one that is cut short gives numbers that mean nothing.
      signal.addEventListener('abort', () => void pool.close());
      const results = await Promise.all(
        files.map(async (path, index) => {
          const result: BatchResult = await pool
            .run('levelInBatch', { path, recipe })
            .catch((error: Error) => (signal.aborted ? CANCELLED : { error: error.message }));
          send(window, 'batchResult', { index, result });
          return result;
        }),
      );
      await pool.close();
      outcomes = results.map((result, i) => ({
        file: files[i],
        ...('error' in result ? result : result.report),
      }));
      return results;
    },

    async exportSummary({ folder }) {
      const path = await chooseFileToWrite(
        window,
        'Export the summary',
        join(folder, 'summary.csv'),
        CSV,
      );
      if (!path) return null;
      await checkNotOverwritten(
        [path],
        outcomes.map(({ file }) => file),
      );
      await writeWhole(path, summaryCsv(outcomes));
      return path;
    },
  };
}
