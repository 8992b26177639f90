import type { Dataset } from '../../core/data/dataset.ts';
import { encodeImage } from '../../core/formats/export.ts';
import { formatCsv } from '../../core/results/csv.ts';
import { writeWhole } from '../../core/jobs/files/write-file.ts';
import { levelledGwy } from '../../core/jobs/levelling/levelled-gwy.ts';
import type { Requests } from '../ipc/requests.ts';
import type { ImageFormat } from '../ipc/types.ts';
import { mapsOf, rasterOf, type View } from './views.ts';

/** `dataset` is the channel that the view is of, and gives it its calibration. */
function writeView(job: {
  path: string;
  format: ImageFormat;
  view: View;
  dataset: Dataset;
}): Promise<void> {
  const { path, format, view, dataset } = job;
  const { layer } = view;
  const scan = view.problem.settings.scan ?? dataset.scan;
  if (format === 'gwy' && view.fit && layer !== 'raw' && layer !== 'guess' && layer !== 'residual')
    return writeWhole(path, levelledGwy({ ...dataset, scan }, mapsOf(view, view.threshold)));
  const image: Dataset = {
    ...dataset,
    name: layer === 'raw' ? dataset.name : `${dataset.name} (${layer})`,
    data: rasterOf(view).data,
    axes: dataset.axes.slice(-2),
    unit: layer === 'guess' || layer === 'terraces' ? '' : dataset.unit,
    scan,
  };
  return writeWhole(path, encodeImage(image, format));
}

function writeTable({
  path,
  columns,
  rows,
}: Pick<Requests['exportTable'], 'columns' | 'rows'> & { path: string }): Promise<void> {
  const records = rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  return writeWhole(path, formatCsv(columns, records));
}

export const exportJobs = { writeView, writeTable };
