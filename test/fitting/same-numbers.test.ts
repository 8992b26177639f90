import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../../build/bundle-node.ts';
import type { Dataset } from '../../core/data/dataset.ts';
import { buildEdsModel } from '../../core/fitting/eds/analysis.ts';
import { EdsModel, EelsModel } from '../../core/fitting/index.ts';
import { createMaps } from '../../core/fitting/maps/parameter-maps.ts';
import { fitEdsFile } from '../../core/jobs/elements/eds-file.ts';
import { fitEelsFile } from '../../core/jobs/elements/eels-file.ts';
import { fitMapFile } from '../../core/jobs/maps/fit-map-file.ts';
import { loadSession } from '../../core/jobs/sessions/session-files.ts';
import { buildChannelEels, fractionMaps } from '../../electron/worker/elements.ts';
import { fitChannelMap } from '../../electron/worker/fit-map.ts';
import { fitChannel, shownSignal } from '../../electron/worker/fitting.ts';
import { wholeRegion } from '../../renderer/fitting/maps/places.ts';
import { shownModel, withShownFit } from '../../renderer/fitting/maps/shown.ts';
import { optionsWith } from '../../renderer/fitting/work.ts';
import { useScratch } from '../support/scratch.ts';
import { simulateEds } from './known-eds.ts';
import { simulateEels } from './known-eels.ts';
import { IN_THIS_THREAD } from './known-maps.ts';

const scratch = useScratch();
const source = { name: 'simulated', format: 'simulated', channel: 0, frame: 0 };
const GRID = { rows: 3, columns: 3 };
const kFactors = { Fe: 1, Cu: 1.3 };

beforeAll(() =>
  build({
    stdin: {
      contents: `import { mapJobs } from './core/jobs/maps/map-task.ts';
        import { serveJobs } from './core/jobs/threads/serve.ts';
        serveJobs(mapJobs);`,
      resolveDir: ROOT,
    },
    bundle: true,
    platform: 'node',
    outfile: scratch('worker.cjs'),
  }),
);

const EDS = {
  analysis: { kind: 'eds', elements: ['Fe', 'Cu'], kFactors },
  simulate: (side: number) => simulateEds({ Fe: 9000, Cu: 5000 }, { side }),
  library(dataset: Dataset) {
    const model = new EdsModel(dataset);
    return { model, report: model.fit(), fractions: (map) => model.compositionMaps(map, kFactors) };
  },
  command: fitEdsFile,
  build: async (dataset: Dataset) => buildEdsModel(dataset, EDS.analysis),
};

const EELS = {
  analysis: { kind: 'eels', elements: ['C', 'N'] },
  simulate: (side: number) => simulateEels({ C: 6, N: 4 }, { side }).core,
  library(dataset: Dataset) {
    const model = new EelsModel(dataset);
    return { model, report: model.smartFit(), fractions: (map) => model.fractionMaps(map) };
  },
  command: fitEelsFile,
  build: async (dataset: Dataset) =>
    (await buildChannelEels({ dataset, analysis: EELS.analysis })).model,
};

/** Equal but for rounding, since the routes rescale their start values in different orders. */
function expectSame(found: ArrayLike<number>, expected: ArrayLike<number>) {
  expect(found).toHaveLength(expected.length);
  const misses = Array.from(expected, (value, i) =>
    Object.is(found[i], value) ? 0 : Math.abs(found[i] / value - 1),
  );
  expect(Math.max(...misses)).toBeLessThan(1e-6);
}

const numbersOf = ({ parameters }) =>
  Object.values(parameters).flatMap(({ value, std }) => [value, std]);

describe.each([EDS, EELS])(
  'the library, the command and the window, for $analysis.kind',
  (route) => {
    const { analysis } = route;
    const { kind, ...choices } = analysis;
    const options = optionsWith({ analysis, options: {} });
    const runCommand = (dataset: Dataset, out?: string) => {
      const opened = { session: { source, dataset, view: {} }, warnings: [], diagnostics: [] };
      return route.command({ path: 'simulated', out }, opened, choices, (request) =>
        fitMapFile(request, opened, IN_THIS_THREAD),
      );
    };

    it('give the same fit of a spectrum', async () => {
      const dataset = route.simulate(0);
      const expected = numbersOf(route.library(dataset).report);
      const model = await route.build(dataset);
      expectSame(numbersOf(await runCommand(dataset)), expected);
      expectSame(
        numbersOf(fitChannel({ dataset, source, model, options, kind }, {}).report),
        expected,
      );
    });

    it('give the same maps and composition, also where a pixel lacks a channel', async () => {
      const dataset = route.simulate(GRID.rows);
      dataset.data[20] = NaN;
      const library = route.library(dataset);
      const expected = await library.model.fitMap();
      expect(expected.report).toMatchObject({ fitted: 9 });

      await runCommand(dataset, scratch(kind));
      const command = (await loadSession(scratch(kind, 'session.ledge'))).fitting;

      // The window's steps: show the sum, fit it, keep that fit, and fit the map.
      const origin = { dataset, source, place: wholeRegion(GRID) };
      const signal = shownSignal(origin);
      const model = await route.build(dataset);
      const built = { analysis, options, stored: [], model, maps: createMaps(model, GRID) };
      const ofSum = fitChannel({ ...origin, model: shownModel(built, signal), options, kind }, {});
      const fitting = withShownFit(built, { ...ofSum, place: origin.place, signal, whole: true });
      const { maps } = await fitChannelMap(
        {
          dataset,
          fitting,
          resume: false,
          backup: scratch('backup'),
          entry: scratch('worker.cjs'),
          updates: kind,
        },
        {},
      );

      for (const work of [command, { ...fitting, maps }]) {
        expectSame(work.maps.values, expected.maps.values);
        expectSame(work.maps.stds, expected.maps.stds);
        const shares = fractionMaps({ dataset, fitting: work }).filter(({ by }) => by === 'atomic');
        expect(shares.map(({ element }) => element)).toEqual(analysis.elements);
        for (const { element, values, stds } of shares) {
          const { atomicFraction, atomicStd } = library.fractions(expected)[element];
          expectSame(values, atomicFraction.data);
          expectSame(stds, atomicStd.data);
        }
      }
    });
  },
);
