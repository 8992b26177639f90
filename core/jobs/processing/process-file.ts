import type { Dataset } from '../../data/dataset.ts';
import { heightMap, pixelSize } from '../../data/height-map.ts';
import { regionMask } from '../../data/regions.ts';
import { heightStatistics, type HeightStatistics } from '../../numerics/height-statistics.ts';
import { processScan } from '../../processing/process.ts';
import type { Scan, Step } from '../../processing/types.ts';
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

/** A session gives its raw heights and its mask. */
export async function processFile(path: string, request: ProcessRequest): Promise<ProcessReport> {
  const { steps, roiPath, out } = request;
  const { session, warnings, diagnostics } = await openOneFrame(path, request, 'processed');
  const { dataset, source, terraces: work } = session;
  const image = heightMap(dataset, source.frame);
  const mask =
    (await readMap('the mask', roiPath)) ?? (work && regionMask(image, work.regions, work.roi));
  const done = processScan(
    { image, mask, pixelSize: pixelSize(dataset), scan: dataset.scan },
    steps,
  );
  if (out !== undefined)
    await writeDataset(out, datasetOf(dataset, done), [path, source.path, roiPath]);
  const { width, height, data } = done.image;
  const statistics = heightStatistics(data, done.mask?.data);
  return { out, width, height, unit: dataset.unit, statistics, warnings, diagnostics };
}

function datasetOf(dataset: Dataset, { image, pixelSize: size, scan }: Scan): Dataset {
  const [y, x] = dataset.axes.slice(-2);
  const [across, down] = size ?? [1, 1];
  const common = { offset: 0, unit: size ? 'm' : '', values: undefined };
  const axes = [
    { ...y, ...common, size: image.height, scale: down },
    { ...x, ...common, size: image.width, scale: across },
  ];
  return { ...dataset, data: image.data, axes, scan };
}
