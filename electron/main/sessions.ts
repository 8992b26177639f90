import type { Raster } from '../../core/data/dataset.ts';
import { heightMap, pixelSize } from '../../core/data/height-map.ts';
import type { Session } from '../../core/session/session.ts';
import type { Requests } from '../ipc/requests.ts';
import type {
  ChannelInfo,
  FitSummary,
  OpenedFile,
  RasterRef,
  TerraceInputs,
} from '../ipc/types.ts';
import type { Fit, Problem } from '../worker/types.ts';
import type { Channel } from './store.ts';

export const imageOf = ({ dataset, source }: Channel): Raster => heightMap(dataset, source.frame);

export function describeChannel(id: number, channel: Channel): ChannelInfo {
  const { name, unit, scan } = channel.dataset;
  const { width, height } = imageOf(channel);
  const { zFactor } = channel;
  return { id, name, unit, scan, width, height, zFactor, pixelSize: pixelSize(channel.dataset) };
}

export function keepFit(channel: Channel, fit: Fit): FitSummary {
  const { report, history, parameters, segmentation } = fit.result;
  const usedPixels = segmentation?.used.data.reduce((count, used) => count + used, 0);
  return {
    id: channel.fits.add(fit),
    report,
    history,
    decay: parameters.background.decay,
    usedPixels,
  };
}

/** Swaps the window's ids for the pixels. */
export const problemOf = (
  channel: Channel,
  { settings, regions, labels, roi }: TerraceInputs,
): Problem => ({
  settings,
  regions,
  labels: channel.rasters.find(labels?.id),
  roi: channel.rasters.find(roi?.id),
});

export function toSession(
  channel: Channel,
  { inputs, fit, view }: Requests['exportResults'],
): Session {
  const { source, dataset, zFactor } = channel;
  return {
    source,
    dataset,
    zFactor,
    terraces: { ...problemOf(channel, inputs), ...channel.fits.find(fit) },
    view,
  };
}

export function fromSession(
  channel: Channel,
  { terraces, view }: Pick<Session, 'terraces' | 'view'>,
): OpenedFile['session'] {
  if (!terraces) return { view };
  const { settings, regions, labels, roi, result, fittedRoi } = terraces;
  const keep = (raster?: Raster): RasterRef | undefined =>
    raster && { id: channel.rasters.add(raster), name: 'in the session' };
  return {
    inputs: { settings, regions, labels: keep(labels), roi: keep(roi) },
    fit: result && keepFit(channel, { result, fittedRoi }),
    view,
  };
}
