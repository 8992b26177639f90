import { expect, it } from 'vitest';
import { pixelSize } from '../../../core/data/height-map.ts';
import { calibrateSession, withPixelSize } from '../../../core/jobs/calibration/calibrate.ts';
import { parseStep } from '../../../core/processing/index.ts';
import { formatDocument, parseDocument } from '../../../core/session/document.ts';
import { packSession, unpackSession } from '../../../core/session/pack.ts';
import { withSteps } from '../../../core/session/processed.ts';
import type { Session } from '../../../core/session/session.ts';
import { picture } from '../../terraces/picture.ts';

const steps = (text: string) => text.split(' ').map(parseStep);
const axis = (size) => ({ size, offset: 0, scale: 1, unit: '' });
/** Frame 1 is a plane with two bumps, one under each kind of mask. */
const frame = picture(12, 8, (x, y) => x + 2 * y + (x < 2 ? 50 : 0) + (y === 7 ? 30 : 0));
const corners = [
  [0, 0],
  [2, 0],
  [2, 8],
  [0, 8],
].map(([x, y]) => ({ x, y }));
const stack: Session = {
  source: { name: 'a.tif', format: 'TIFF', channel: 0, frame: 1 },
  dataset: {
    name: 'Z',
    data: Float32Array.from([...new Array(96).fill(0), ...frame.data]),
    axes: [2, 8, 12].map(axis),
    signal: 'image',
    unit: '',
    metadata: {},
  },
  terraces: {
    settings: {},
    regions: [{ mode: 'exclude', points: corners }],
    roi: picture(12, 8, (_, y) => Number(y < 7)),
  },
  view: {},
};

function reopened(session: Session, damage = (text: string) => text) {
  const document = parseDocument(damage(formatDocument(packSession(session))));
  return unpackSession(document, document.dataset.data as never);
}

it('keeps the original, and the mask that a crop hides', () => {
  const { session } = withSteps(stack, steps('plane crop:4,1,6,4 turn:90'));
  const again = reopened(session);
  expect(again).toEqual(session);
  const edited = withSteps(again, steps('plane crop:4,1,6,5')).session;
  expect(Math.max(...edited.dataset.data.map(Math.abs))).toBeLessThan(1e-9);
  expect(withSteps(edited, []).session).toEqual(stack);
});

it('calibrates the original too, through a turn', () => {
  const { session } = withSteps(stack, steps('turn:90'));
  const again = reopened(withPixelSize(calibrateSession(session, 1e-9), [1e-9, 3e-9]));
  expect(pixelSize(again.dataset)).toEqual([1e-9, 3e-9]);
  expect(pixelSize(again.processing!.original)).toEqual([3e-9, 1e-9]);
  expect(again.dataset.data[0] * 1e9).toBeCloseTo(94, 4);
});

it('names a saved step that does not suit the picture', () => {
  const { session } = withSteps(stack, steps('crop:0,0,11,4'));
  expect(() => reopened(session, (text) => text.replace('"width": 11', '"width": 99'))).toThrow(
    /damaged.*step 1 \(crop\)/,
  );
});
