/** A small seeded generator (Weyl sequence with a 32-bit mixer), the same on every platform. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed | 0, 0x2c1b3c6d) ^ 0x5bd1e995;
  }

  /** In the open interval (low, high). */
  uniform(low = 0, high = 1): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * (((bits ^ (bits >>> 16)) >>> 0) + 0.5)) / 2 ** 32;
  }

  /** From 0 to count − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform(0, count));
  }

  sign(): number {
    return this.uniform() < 0.5 ? -1 : 1;
  }

  /** The number of unit-rate arrivals within `mean`; the time it takes grows with the mean. */
  poisson(mean: number): number {
    let count = 0;
    for (let left = mean; (left += Math.log(this.uniform())) > 0;) count++;
    return count;
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}
