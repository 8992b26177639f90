import { pixelSize } from '../../core/data/height-map.ts';
import type { MeasureReplies } from '../ipc/measure-requests.ts';
import type { Handlers } from './gateway.ts';
import type { Services } from './services.ts';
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

    profile({ layer, line, ...ids }) {
      const spacing = pixelSize(channels.get(ids.channel).dataset);
      return workers.views.run('profile', { ...subjectOf(ids), layer, line, spacing });
    },
  };
}
