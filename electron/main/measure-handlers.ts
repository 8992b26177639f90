import { pixelSize } from '../../core/data/height-map.ts';
import type { MeasureReplies } from '../ipc/measure-requests.ts';
import type { Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import { problemOf } from './sessions.ts';
import { subjectOf } from './subject.ts';

export function measureHandlers({
  channels,
  workers,
}: Services): Pick<Handlers, keyof MeasureReplies> {
  return {
    plots: (ids) => workers.views.run('plots', subjectOf(ids)),

    surface(ids) {
      const { dataset } = channels.get(ids.channel);
      return workers.views.run('surface', {
        ...subjectOf(ids),
        pixelSize: pixelSize(dataset),
        unit: dataset.unit,
      });
    },

    heights({ layer, region, inputs, ...ids }) {
      const { regions, roi } = problemOf(channels.get(ids.channel), inputs);
      return workers.views.run('heights', { ...subjectOf(ids), layer, region, regions, roi });
    },

    profiles({ layer, lines, ...ids }) {
      const spacing = pixelSize(channels.get(ids.channel).dataset);
      return workers.views.run('profiles', { ...subjectOf(ids), layer, lines, spacing });
    },
  };
}
