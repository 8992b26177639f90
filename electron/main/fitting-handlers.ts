import { chooseDestination } from './destinations.ts';
import { chooseFile } from './dialogs.ts';
import { send, type Handlers } from './gateway.ts';
import type { Services } from './services.ts';

type FittingHandlers = Pick<Handlers, 'signal' | 'fitModel' | 'saveModel' | 'loadModel'>;

const MODELS = { name: 'Ledge models', extensions: ['json'] };

export function fittingHandlers(services: Services): FittingHandlers {
  const { window, channels, workers } = services;
  return {
    signal({ channel, place }) {
      const { dataset, source, lowLosses } = channels.get(channel);
      return workers.views.run('shownSignal', { dataset, source, lowLosses, place });
    },

    fitModel({ channel, ...request }) {
      const { dataset, source, lowLosses } = channels.get(channel);
      services.running = new AbortController();
      return workers.solver.run(
        'fitChannel',
        { dataset, source, lowLosses, ...request },
        {
          signal: services.running.signal,
          onProgress: ({ objective }) => send(window, 'objective', objective),
        },
      );
    },

    async saveModel({ channel, model }) {
      const path = await chooseDestination(
        window,
        channels.get(channel),
        'Save the model',
        'model',
        MODELS,
      );
      if (!path) return null;
      await workers.files.run('writeModel', { path, model });
      return path;
    },

    async loadModel() {
      const path = await chooseFile(window, 'Load a model');
      return path ? workers.files.run('readModel', { path }) : null;
    },
  };
}
