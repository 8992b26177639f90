import type { ChannelInfo, Layer, OpenedFile, ReportFormat } from '../../electron/ipc/types.ts';
import { pngBytes } from '../figures/paper.ts';
import { drawPicture } from '../figures/picture-figure.ts';
import { drawPlot } from '../figures/plot-figure.ts';
import { bridge } from '../shell/bridge.ts';
import { limitsOf } from '../views/contrast.ts';
import { colourKey } from './colour-key.ts';
import { histogramPlot } from './plots.ts';
import { reportText } from './report-text.ts';
import type { TerraceView } from './view-state.ts';
import { isOutdated, type Work } from './work.ts';

const SIZE = { width: 1200, height: 960 };

/** Returns where the report went, or null when the user backed out. */
export async function exportReport(
  { channel, view, work }: { channel: ChannelInfo; view: TerraceView; work: Work },
  file: OpenedFile,
  format: ReportFormat,
): Promise<string | null> {
  const { fit, inputs } = work;
  if (!fit) throw new Error('level the scan first');
  if (isOutdated(work)) throw new Error('the settings have changed since this fit; refit first');
  const subject = { channel: channel.id, fit: fit.id };

  const draw = async (layer: Layer): Promise<HTMLCanvasElement> => {
    const picture = await bridge.picture({ ...subject, inputs, layer, threshold: view.threshold });
    const figure = {
      image: channel,
      picture: { ...picture, range: limitsOf(picture.range, view.contrast[layer]) },
      map: view.colours,
      key: colourKey(layer, channel, fit.report),
      scaleBar: true,
    };
    return drawPicture(figure, SIZE.width);
  };
  const { histogram } = await bridge.plots(subject);
  const drawn = {
    Before: await draw('raw'),
    After: await draw('levelled'),
    Terraces: await draw('terraces'),
    Histogram: drawPlot({ plot: histogramPlot(histogram, channel.unit) }, SIZE),
  };
  const figures = await Promise.all(
    Object.entries(drawn).map(async ([caption, canvas]) => ({
      caption,
      png: await pngBytes(canvas),
    })),
  );
  const report = { ...reportText(file, channel, inputs, fit.report), figures };
  return bridge.exportReport({ channel: channel.id, format, report });
}
