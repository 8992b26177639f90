import { expect, it } from 'vitest';
import { effectiveAngle } from '../../core/fitting/eels/cross-section.ts';
import { hydrogenicCurve } from '../../core/fitting/eels/curve.ts';
import { onsetOf } from '../../core/fitting/eels/shells.ts';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

const ledge = useCli(sharedPath('spectra'));
const [, , plain, convolved] = sharedJson('spectra', 'cases.json');
const miss = (found: number, expected: number) => Math.abs(found / expected - 1);

it.each([plain, convolved])('agrees with HyperSpy on the Mn and O edges %#', async (known) => {
  const { edges, stop } = json(await ledge(...known.args, '--json'));
  const ratio = ({ Mn_L3, O_K }: typeof edges) => Mn_L3.intensity / O_K.intensity;
  expect(stop).toBe('converged');
  expect(miss(ratio(edges), ratio(known.hyperspy.edges))).toBeLessThan(0.01);
  for (const name of known === plain ? ['O_K', 'Mn_L3'] : [])
    expect(miss(edges[name].intensity, known.hyperspy.edges[name].intensity)).toBeLessThan(0.01);
});

it.each<Record<string, never>>(sharedJson('spectra', 'cross-sections.json'))(
  'has the cross-section of $edge at $beamEnergy keV',
  ({
    edge,
    onset,
    energy,
    barnsPerEv,
    effectiveAngle: angle,
    beamEnergy,
    convergence,
    collection,
  }) => {
    const microscope = { beamEnergy, convergence, collection };
    expect(miss(effectiveAngle(onset, microscope), angle)).toBeLessThan(0.001);
    const curve = hydrogenicCurve(edge, microscope);
    (energy as number[]).forEach((loss, i) =>
      expect(miss(curve(loss - onsetOf(edge)), barnsPerEv[i]), `${loss} eV`).toBeLessThan(0.02),
    );
  },
);
