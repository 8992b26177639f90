import { heightMap } from '../../data/height-map.ts';
import { regionMask } from '../../data/regions.ts';
import { heightStatistics, type HeightStatistics } from '../../numerics/height-statistics.ts';
import { processDataset } from '../../processing/dataset.ts';
import type { Step } from '../../processing/types.ts';
import { writeDataset } from '../export-file.ts';
import type { Opened, Selection } from '../sessions/open-any.ts';
import { openOneFrame, readMap } from '../sessions/open-scan.ts';

export interface ProcessRequest extends Selection {
  steps: Step[];
  roiPath?: string;
  out?: string;
}

export interface ProcessReport extends Pick<Opened, 'warnings' | 'diagnostics'> {
  out?: string;
  width: number;
  height: number;
  unit: string;
  /** Of the result, within the mask. */
  statistics: HeightStatistics;
}

/** A session gives its heights after its own steps, not levelled, and its mask. */
export async function processFile(path: string, request: ProcessRequest): Promise<ProcessReport> {
  const { steps, roiPath, out } = request;
  const { session, warnings, diagnostics } = await openOneFrame(path, request, 'processed');
  const { dataset, source, terraces: work } = session;
  const image = heightMap(dataset, source.frame);
  const mask =
    (await readMap('the mask', roiPath)) ?? (work && regionMask(image, work.regions, work.roi));
  const done = processDataset(dataset, source.frame, steps, mask);
  if (out !== undefined) await writeDataset(out, done.dataset, [path, source.path, roiPath]);
  const { width, height, data } = heightMap(done.dataset);
  const statistics = heightStatistics(data, done.mask?.data);
  return { out, width, height, unit: dataset.unit, statistics, warnings, diagnostics };
}
