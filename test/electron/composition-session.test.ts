import { expect, it } from 'vitest';
import { formatDocument, parseDocument } from '../../core/session/document.ts';
import { packSession, unpackSession } from '../../core/session/pack.ts';

const spectrum = (name, ...counts) => ({
  name,
  signal: 'spectrum',
  unit: '',
  axes: [{ size: counts.length, offset: -20, scale: 10, unit: 'eV' }],
  acquisition: { kind: 'EDS_SEM', beamEnergy: 20, liveTime: 60, probeCurrent: 1.5 },
  metadata: { TITLE: name },
  data: Uint32Array.from(counts),
});
const session = {
  source: { name: 'glass.msa', format: 'EMSA', channel: 0, frame: 0 },
  dataset: spectrum('glass', 1, 2, 3),
  composition: {
    settings: { kind: 'sem', elements: ['O', 'Al'], ignore: ['C'], takeOffAngle: 40 },
    standards: [{ composition: 'Al2O3', file: { name: 'a.msa', spectrum: spectrum('a', 4, 5) } }],
    lowLoss: { name: 'low.msa', spectrum: spectrum('low', 9, 8, 7, 6) },
    region: [0, 0, 0, 0],
  },
  view: {},
};
const reopened = (document) => {
  const parsed = parseDocument(formatDocument(document));
  return unpackSession(parsed, parsed.dataset.data);
};

it('keeps the settings, standards and low loss of a composition', () => {
  expect(reopened(packSession(session))).toEqual(session);
});

it('names a standard whose values are damaged', () => {
  const document = structuredClone(packSession(session));
  document.composition.standards[0].file.spectrum.axes[0].size = 3;
  expect(() => reopened(document)).toThrow('the values of a.msa are not as they were saved');
});
