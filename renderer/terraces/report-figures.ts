import type { Report } from '../../core/figures/report-page.ts';
import type { PictureMarks } from '../../core/figures/marks.ts';
import { drawPicture } from '../../core/figures/picture-figure.ts';
import { drawPlot } from '../../core/figures/plot-figure.ts';
import { figureSvg } from '../../core/figures/svg.ts';
import type { ChannelInfo, Layer, Picture } from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { limitsOf } from '../views/contrast.ts';
import { colourKey } from './colour-key.ts';
import { heightsName } from './measure/shown-heights.ts';
import { histogramPlot } from './plots.ts';
import { dislocationMarks, terraceMarks } from './stage/marks.ts';
import { type TerraceView } from './view-state.ts';
import type { Work } from './work.ts';

/** In millimetres: a column of the report. */
const SIZE = { width: 88, height: 66 };

export async function reportFigures(
  channel: ChannelInfo,
  view: TerraceView,
  { fit: { id: fit, report }, inputs }: { fit: NonNullable<Work['fit']>; inputs: Work['inputs'] },
): Promise<Report['figures']> {
  const subject = { channel: channel.id, fit };
  const fetch = (layer: Layer): Promise<Picture> =>
    bridge.picture({ ...subject, inputs, layer, threshold: view.threshold });
  const [raw, levelled, terraces, anchors, { histogram }] = await Promise.all([
    fetch('raw'),
    fetch('levelled'),
    fetch('terraces'),
    bridge.anchors(subject),
    bridge.plots(subject),
  ]);

  const draw = (layer: Layer, picture: Picture, marks: PictureMarks): string => {
    const figure = {
      image: channel,
      picture: { ...picture, range: limitsOf(picture.range, view.contrast[layer]) },
      map: view.colours,
      key: colourKey(layer, channel, report),
      marks,
      scaleBar: true,
    };
    return figureSvg(drawPicture(figure, { width: SIZE.width }));
  };
  const { outlines, numbers } = terraceMarks(terraces, anchors);
  const dislocations = dislocationMarks(report);
  const plot = histogramPlot(histogram, channel.unit, heightsName('levelled', channel));
  return [
    { caption: channel.processed ? 'Before, as processed' : 'Before', svg: draw('raw', raw, {}) },
    { caption: 'After', svg: draw('levelled', levelled, { outlines, dislocations }) },
    { caption: 'Terraces', svg: draw('terraces', terraces, { outlines, numbers, dislocations }) },
    { caption: 'Histogram', svg: figureSvg(drawPlot({ plot }, SIZE)) },
  ];
}
