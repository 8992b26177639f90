import type { Raster } from '../../data/dataset.ts';
import { warning, warningsOf } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { frameCount, heightMap } from '../../data/height-map.ts';
import { named } from '../../data/settings.ts';
import { openFile } from '../../formats/open.ts';
import { openAny, type Opened, type Selection } from './open-any.ts';

/** Opens a scan, and warns when the first frame of a stack is `done` for want of a choice. */
export async function openOneFrame(
  path: string,
  selection: Selection,
  done: string,
): Promise<Opened> {
  const opened = await openAny(path, selection);
  const { dataset, source } = opened.session;
  const frames = frameCount(dataset);
  if (frames === 1 || selection.frame !== undefined || opened.format !== source.format)
    return opened;
  const message = `The file has ${frames} frames. Frame 0 was ${done}; ${named('frame')} picks another.`;
  const diagnostics = [...opened.diagnostics, warning('several-frames', message)];
  return { ...opened, diagnostics, warnings: warningsOf(diagnostics) };
}

/** A mask or a first guess from a file of its own. `what` names it in an error. */
export async function readMap(what: string, path?: string): Promise<Raster | undefined> {
  if (path === undefined) return undefined;
  try {
    const file = await openFile(path);
    const dataset = file.channels[file.defaultChannel];
    if (frameCount(dataset) > 1) throw new InputError('it is a stack, not one picture');
    return heightMap(dataset);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${what} ${path}: ${error.message}`) : error;
  }
}
