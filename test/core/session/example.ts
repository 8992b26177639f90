import type { Session } from '../../../core/session/session.ts';

const size = { width: 3, height: 2 };
const decay = [{ kind: 'log' as const, tau: 4, coef: 1e-11 }];
const trace = { value: [-Infinity, 2], change: [NaN, 0.5] };
const row = { deviation: 0, scale: 1e-11, df: Infinity, fraction: 0.5 };

const floor = {
  type: 'Offset',
  name: 'floor',
  options: {},
  active: true,
  optional: false,
  parameters: { offset: { value: 1e-10, free: true, min: 0, max: null } },
};
const tilt = {
  type: 'Expression',
  name: 'tilt',
  options: { expression: 'k*x' },
  active: false,
  optional: true,
  parameters: { k: { value: 2e-10, free: false, min: null, max: 1, twin: '2*floor.offset' } },
};

const NOT_CHECKED =
  'This result was saved before Ledge checked steps against their edges. Level the scan again to get a verdict.';

/** What version-1.ledge opens as. The numbers are made up, so as to use every field. */
export const example: Session = {
  source: { name: 'Höhe µ.tif', format: 'TIFF', channel: 0, frame: 0 },
  dataset: {
    name: 'Z',
    data: Float32Array.of(0, NaN, 2e-10, -Infinity, 1e-12, 2.1e-10),
    axes: [2, 3].map((size) => ({ size, offset: 0, scale: 1e-9, unit: 'm' })),
    signal: 'image',
    unit: 'm',
    scan: 'lbx',
    metadata: { comment: 'Made up' },
  },
  zFactor: 1.05,
  terraces: {
    settings: {
      approach: 'mixture',
      edgeWidth: 2,
      merge: [
        [
          { x: 0, y: 0 },
          { x: 1, y: 1 },
        ],
      ],
      drop: [{ x: 2, y: 1 }],
      distribution: 'normal',
      degree: 1,
      decay: [{ kind: 'log', tau: 3 }],
      scan: 'lbx',
      rows: 'offset',
      prior: { unitStep: 2e-10, kappa: [0.1, 0], phase: 0 },
      initial: { loc: [2e-10, 0] },
      terraces: 2,
      threshold: 5e-11,
      seeds: [{ x: 2, y: 0 }],
      minSize: 1,
      method: 'adam',
      maxIterations: 9,
      tolerance: 1e-6,
      optimizer: { learningRate: 0.01, betas: [0.9, 0.99] },
    },
    labels: { ...size, data: Uint16Array.of(2, 0, 1, 0, 2, 1) },
    roi: { ...size, data: Uint8Array.of(1, 1, 1, 0, 1, 1) },
    fittedRoi: { ...size, data: Uint8Array.of(1, 0, 1, 0, 1, 1) },
    regions: [{ mode: 'exclude', points: [1, 2, 1.5].map((x, i) => ({ x, y: i === 2 ? 1 : 0 })) }],
    result: {
      parameters: {
        distribution: 'normal',
        terraces: [
          { label: 2, loc: 0, scale: 1e-11, df: Infinity, weight: 0.5 },
          { label: 1, loc: 2e-10, scale: 1e-11, df: Infinity, weight: 0.5 },
        ],
        background: {
          degree: 1,
          coefficients: [0, 1e-12, 0],
          decay,
          scan: 'lbx',
          lineOffsets: [0, 1e-12],
        },
        prior: { unitStep: 2e-10, phase: 0, kappa: [0, 0.1] },
      },
      history: { em: trace, mStep: trace },
      segmentation: {
        labels: { ...size, data: Uint16Array.of(1, 0, 2, 0, 1, 2) },
        used: { ...size, data: Uint8Array.of(1, 0, 1, 0, 1, 1) },
      },
      report: {
        approach: 'hands-free',
        edgeWidth: 2,
        terraces: [
          { ...row, level: 0, height: 0, std: NaN },
          { ...row, level: 1, height: 2e-10, std: 1e-12 },
        ],
        unitStep: { value: 2e-10, std: NaN },
        background: { degree: 1, rows: 'offset', decay, scan: 'lbx' },
        distribution: 'normal',
        pixels: 4,
        logLikelihood: 2,
        objective: [1, 2],
        iterations: 1,
        stop: 'cancelled',
        seconds: 0.1,
        warnings: [NOT_CHECKED, 'NaN'],
        verdict: 'check',
        diagnostics: [
          { code: 'not-checked', severity: 'warning', message: NOT_CHECKED },
          { code: 'saved-warning', severity: 'warning', message: 'NaN' },
        ],
        rises: [{ lower: 1, upper: 2, value: 2e-10, std: 1e-12 }],
        otherLevels: [],
        dislocations: [],
      },
    },
  },
  fitting: {
    analysis: {
      kind: 'eds',
      elements: ['Fe'],
      beamEnergy: 20,
      resolution: 128,
      kFactors: { Fe_Ka: 1.2 },
    },
    model: { binned: false, ranges: [[0, 2e-9, 0, 1e-9]], components: [floor, tilt] },
    options: {
      loss: 'huber',
      variance: 1e-22,
      optimizer: 'lm',
      gradient: 'analytic',
      huberDelta: 2,
      noise: 'counts',
      maxIterations: 9,
      tolerance: 1e-6,
      alpha: 1,
      seed: 3,
    },
    variances: Float32Array.of(1, NaN, 2, 3, 4, 5),
    report: {
      parameters: { 'floor.offset': { value: 1e-10, std: NaN, free: true, atBound: false } },
      chisq: 3,
      redChisq: 1,
      dof: 3,
      skipped: 2,
      correlations: { names: ['floor.offset'], matrix: [[NaN]] },
      objective: [Infinity, 1.5],
      iterations: 2,
      stop: 'converged',
      seconds: 0.1,
      warnings: ['Made up'],
      diagnostics: [{ code: 'saved-warning', severity: 'warning', message: 'Made up' }],
    },
    stored: [{ name: 'flat', model: { binned: true, components: [floor] } }],
  },
  view: { picture: 'levelled', range: [-Infinity, 1], profile: null },
};
