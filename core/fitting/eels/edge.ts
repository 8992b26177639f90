import { range } from '../../numerics/vectors.ts';
import { amplitude, fixed, plain, type ComponentType } from '../components/definition.ts';
import { lowLossIn } from './convolve.ts';
import { crossSectionCurve } from './curve.ts';
import { edgeKernel } from './edge-kernel.ts';
import { switchOption, unitOf } from './options.ts';
import { onsetOf } from './shells.ts';
import { splineIn } from './spline.ts';

/**
 * intensity × dσ/dE above the onset. With fine structure, the first eV are a free cubic spline
 * instead, whose coefficients are in the data's own unit so that the model stays linear.
 * `onset_energy` is in the axis's unit, of `electronVolts` eV.
 */
export const EELSEdge: ComponentType = {
  role: 'step',
  dimensions: [1],
  options: [
    'edge',
    'beamEnergy',
    'convergence',
    'collection',
    'electronVolts',
    'fineStructure',
    'fineStructureWidth',
    'fineStructureRoom',
    'fineStructureGap',
    'knotSpacing',
    'lowLoss',
    'lowLossStart',
    'lowLossStep',
    'lowLossPerPixel',
    'tableExcess',
    'tableValues',
  ],
  shape: (options) => {
    const parts = {
      curve: crossSectionCurve(options),
      spline: splineIn(options),
      unit: unitOf(options),
      lowLoss: lowLossIn(options),
      perPixel: switchOption(options, 'lowLossPerPixel'),
    };
    return {
      parameters: [
        amplitude('intensity'),
        fixed('onset_energy', onsetOf(String(options.edge)) / parts.unit),
        ...range(parts.spline.count).map((j) => plain(`fine${j}`, 0)),
      ],
      isLinearIn: (indices) => !indices.includes(1),
      position: 'onset_energy',
      kernel: (grid) => edgeKernel(parts, grid),
    };
  },
};
