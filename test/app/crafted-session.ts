import { fitPrepared, prepareLevel } from '../../core/jobs/levelling/level-file.ts';
import { saveSession } from '../../core/jobs/sessions/session-files.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import { SAMPLE } from './driver.ts';

/** Saves the levelled sample with a report that says what a test needs, whatever the solver found. */
export async function craftSession(path: string, change: Partial<LevelReport>): Promise<string> {
  const { session, result } = fitPrepared(await prepareLevel({ path: SAMPLE, choices: {} }));
  const { diagnostics = [] } = change;
  const warnings = diagnostics.flatMap((one) => (one.severity === 'warning' ? one.message : []));
  Object.assign(result.report, { diagnostics, warnings }, change);
  await saveSession(path, session);
  return path;
}
