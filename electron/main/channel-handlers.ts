import { frameCount } from '../../core/data/height-map.ts';
import { unprocessed } from '../../core/session/processed.ts';
import type { Handlers } from './gateway.ts';
import { processHandlers, type ProcessHandlers } from './process-handlers.ts';
import type { Services } from './services.ts';
import { imageOf, keepCopy, keepFit, toSession } from './sessions.ts';

type ChannelHandlers = Pick<
  Handlers,
  'metadata' | 'thumbnail' | 'spectrum' | 'chooseFrame' | 'copyChannel' | 'calibrate'
>;

export function channelHandlers(services: Services): ChannelHandlers & ProcessHandlers {
  const { channels, workers } = services;
  return {
    metadata: ({ channel }) => channels.get(channel).dataset.metadata,

    thumbnail: ({ channel }) =>
      workers.views.run('thumbnail', { image: imageOf(channels.get(channel)) }),

    spectrum: ({ channel }) => workers.views.run('sumSpectrum', channels.get(channel).dataset),

    ...processHandlers(services),

    async chooseFrame({ channel: id, frame }) {
      const channel = channels.get(id);
      const { source, dataset, processing } = channel;
      if (!processing) return keepCopy(channels, channel, { source: { ...source, frame } });
      const data = { source, dataset, processing: { ...processing, frame } };
      return keepCopy(channels, channel, await workers.files.run('replaySteps', data));
    },

    copyChannel({ channel: id }) {
      const channel = channels.get(id);
      const plain = unprocessed(channel);
      // Steps make one picture, and the other workspace fits a stack as a whole.
      const isStack = channel.processing && frameCount(plain.dataset) > 1;
      return keepCopy(channels, channel, { ...(isStack && plain), saved: {} });
    },

    async calibrate({ factor, pixelSize, ...request }) {
      const channel = channels.get(request.channel);
      const session = toSession(channel, request);
      const { dataset, processing, zFactor, terraces } = await workers.files.run('calibrate', {
        session,
        factor,
        pixelSize,
      });
      const { result, fittedRoi } = terraces ?? {};
      return {
        channel: keepCopy(channels, channel, { dataset, processing, zFactor }),
        inputs: request.inputs && terraces && { ...request.inputs, settings: terraces.settings },
        fit: result && keepFit(channel, { result, fittedRoi }),
      };
    },
  };
}
