import { splineRows } from '../../../numerics/b-spline.ts';
import type { Geometry } from '../../solver/geometry.ts';
import type { Artefacts } from '../../types.ts';
import { addHum } from './hum.ts';
import { addScars } from './scars.ts';

/** Adds `sign` times the artefacts to heights in order of acquisition. */
export function addArtefacts(
  data: Float32Array | Float64Array,
  { points, lines }: Pick<Geometry, 'points' | 'lines'>,
  { hum = [], scars = [], lineSlopes = [], waviness }: Artefacts,
  sign: number,
): void {
  addHum(data, points, hum, sign);
  addScars(data, points, scars, sign);
  lineSlopes.forEach((slope, line) => {
    for (let i = 0; i < points; i++)
      data[line * points + i] += sign * slope * ((2 * i + 1) / points - 1);
  });
  if (!waviness) return;
  const [evaluate, row] = [splineRows(waviness, points, lines), new Float64Array(points)];
  for (let line = 0; line < lines; line++) {
    evaluate(line, row);
    for (let i = 0; i < points; i++) data[line * points + i] += sign * row[i];
  }
}

/** Hum and scars for a scan with the same lines, begun at another corner. */
export function fromOtherCorner(
  { hum = [], scars = [] }: Artefacts,
  from: Geometry,
  to: Geometry,
): Artefacts {
  const { points, lines } = from;
  const [backwards, upwards] = [
    from.pointStride !== to.pointStride,
    from.lineStride !== to.lineStride,
  ];
  return {
    hum: hum.map(({ perPoint, perLine, cos, sin }) => {
      const start =
        (backwards ? perPoint * (points - 1) : 0) + (upwards ? perLine * (lines - 1) : 0);
      return {
        perPoint: backwards ? -perPoint : perPoint,
        perLine: upwards ? -perLine : perLine,
        cos: cos * Math.cos(start) + sin * Math.sin(start),
        sin: sin * Math.cos(start) - cos * Math.sin(start),
      };
    }),
    scars: scars.map((scar) => ({
      ...scar,
      ...(upwards && { line: lines - 1 - scar.line }),
      ...(backwards && { from: points - scar.to, to: points - scar.from }),
    })),
  };
}
