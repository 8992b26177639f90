import { toPicture } from '../../core/figures/picture.ts';
import { processFiles } from '../../core/jobs/processing/process-files.ts';
import { quantile, sortedSample } from '../../core/numerics/statistics.ts';
import { cropped } from '../../core/processing/geometry.ts';
import { fourierSpectrum } from '../../core/processing/spectrum.ts';
import type { Step } from '../../core/processing/types.ts';
import { processed, withSteps, type Reprocessed } from '../../core/session/processed.ts';
import type { Processing, Session } from '../../core/session/session.ts';
import type { Control } from '../../core/terraces/types.ts';
import type { Picture, ProcessedFolder } from '../ipc/types.ts';
import { sharedData } from './read.ts';
import type { Subject } from './types.ts';

/** In pixels. Of a larger scan the middle is transformed, since no screen shows more frequencies. */
const FOURIER_SIDE = 2048;
/** Most frequencies hold only noise, and the few peaks are what is looked for. */
const FOURIER_CONTRAST = [0.05, 0.9999];

function processSession({ session, steps }: { session: Session; steps: Step[] }): Reprocessed {
  const done = withSteps(session, steps);
  return { ...done, session: sharedData(done.session) };
}

type Data = Pick<Session, 'source' | 'dataset' | 'processing'>;

const replaySteps = (data: Data & { processing: Processing }): Data =>
  sharedData(processed(data, data.processing));

function fourier({ image }: Subject): Picture {
  const [width, height] = [image.width, image.height].map((side) => Math.min(side, FOURIER_SIDE));
  const middle = { x: (image.width - width) >> 1, y: (image.height - height) >> 1, width, height };
  const heights = fourierSpectrum(cropped({ image }, middle).image);
  const sorted = sortedSample(heights.data, Infinity);
  const [low, high] = FOURIER_CONTRAST.map((share) => quantile(sorted, share));
  return { ...toPicture(heights, { heights }), range: [low, Math.max(high, low + 1)] };
}

/** Its progress counts files. */
async function processFolder(
  { files, out, ...request }: { files: string[]; out: string; steps: Step[]; channel?: string },
  { onProgress, isCancelled }: Control,
): Promise<ProcessedFolder> {
  const done: ProcessedFolder = { out, files: files.length, written: 0, failures: [] };
  for await (const outcome of processFiles(files, { ...request, folder: out })) {
    if ('error' in outcome) {
      const { file, error } = outcome;
      done.failures.push({ file, error: error instanceof Error ? error.message : String(error) });
    } else done.written++;
    const iteration = done.written + done.failures.length;
    onProgress?.({ iteration, maxIterations: files.length, objective: NaN, change: NaN });
    if (isCancelled?.()) break;
  }
  return done;
}

export const processingJobs = { processSession, replaySteps, fourier, processFolder };
