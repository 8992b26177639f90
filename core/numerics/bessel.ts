/** ln I0(x) for x ≥ 0: the power series, or the asymptotic one where that would overflow. */
export function logBesselI0(x: number): number {
  if (x > 500) {
    const u = 1 / (8 * x);
    return x - Math.log(2 * Math.PI * x) / 2 + Math.log1p(u * (1 + u * (4.5 + u * 37.5)));
  }
  let total = 1;
  for (let k = 1, term = 1; term > total * Number.EPSILON; k++) {
    term *= (x * x) / (4 * k * k);
    total += term;
  }
  return Math.log(total);
}
