import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../core/data/errors.ts';
import { heightMap, pixelSize } from '../../core/data/height-map.ts';
import { explainFileError } from '../../core/formats/open.ts';
import type { FileReport } from '../../core/jobs/levelling/level-extras.ts';
import { fitPrepared, prepareLevel } from '../../core/jobs/levelling/level-file.ts';
import { levelledImage } from '../../core/terraces/maps.ts';
import type { Control } from '../../core/terraces/types.ts';
import { settingsFor, type BatchThumbnail, type Recipe } from '../ipc/batch.ts';
import { thumbnail } from './views.ts';

/** A session would count its scan twice. */
const NO_SCAN = /^\.|\.ledge$|^(summary\.csv|thumbs\.db|desktop\.ini)$/i;

const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (entry) => entry.isDirectory(),
    () => false,
  );

/** The files directly in a folder, in the order of their names; null if `path` is no folder. */
export async function filesInFolder({ path }: { path: string }): Promise<string[] | null> {
  if (!(await isFolder(path))) return null;
  const names = await readdir(path).catch((error) => Promise.reject(explainFileError(error)));
  const paths = names
    .filter((name) => !NO_SCAN.test(name))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => join(path, name));
  const folders = await Promise.all(paths.map(isFolder));
  return paths.filter((_, i) => !folders[i]);
}

export async function levelInBatch(
  { path, recipe }: { path: string; recipe?: Recipe },
  control: Control,
): Promise<{ report: FileReport; thumbnail: BatchThumbnail }> {
  const prepared = await prepareLevel({ path, choices: {} });
  const { dataset, source } = prepared.session;
  if (recipe) {
    const { prior, threshold, stepNear } = recipe.settings;
    if ((prior ?? threshold ?? stepNear) !== undefined && recipe.unit !== dataset.unit)
      throw new InputError('the settings hold heights in another unit than this file has');
    prepared.work.settings = settingsFor(recipe, dataset);
  }
  const { report, result } = fitPrepared(prepared, control);
  const heights = levelledImage(heightMap(dataset, source.frame), result.parameters.background);
  const picture = thumbnail({ image: heights });
  const { width, height } = heights;
  return {
    report,
    thumbnail: { picture, image: { width, height, pixelSize: pixelSize(dataset) } },
  };
}

export const batchJobs = { filesInFolder, levelInBatch };
