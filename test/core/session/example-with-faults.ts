import type { Session } from '../../../core/session/session.ts';
import { example } from './example.ts';

const { source, dataset } = example;
const result = example.terraces!.result!;
const dislocations = [{ x: 1.5, y: 0.5, rise: -2e-10 }];

/** What version-2.ledge holds. The numbers are made up, so as to use every field that is new. */
export const exampleWithFaults: Session = {
  source,
  dataset,
  terraces: {
    settings: {
      rows: 'tilt',
      stepNear: 2e-10,
      lineJumps: 'tip-changes',
      hum: true,
      scars: false,
      waviness: true,
    },
    regions: [],
    result: {
      ...result,
      parameters: {
        ...result.parameters,
        dislocations,
        background: {
          ...result.parameters.background,
          lineSlopes: [1e-12, -2e-12],
          hum: [{ perPoint: 0.7, perLine: 0.2, cos: 3e-12, sin: -1e-12 }],
          waviness: { along: 1, across: 1, coefficients: Array(16).fill(1e-12) },
          scars: [{ line: 1, from: 1, to: 3, offset: 5e-11 }],
        },
      },
      report: {
        ...result.report,
        verdict: 'check',
        diagnostics: [
          {
            code: 'made-up-doubt',
            severity: 'warning',
            message: 'The step may be a double step.',
            terraces: [2],
            places: [{ x: 1, y: 0, width: 2, height: 2 }],
            alternative: {
              label: 'Take half the step',
              settings: { stepNear: 1e-10, lineJumps: 'steps' },
            },
          },
          { code: 'made-up-note', severity: 'info', message: 'The tip changed once.' },
        ],
        warnings: ['The file is cut short.', 'The step may be a double step.'],
        localStep: { value: 2.1e-10, std: 4e-12 },
        otherLevels: [{ value: 8e-11, std: NaN, fraction: 0.125 }],
        dislocations,
        background: {
          ...result.report.background,
          rows: 'tilt',
          hum: true,
          waviness: true,
          scars: 1,
        },
      },
    },
  },
  view: {},
};
