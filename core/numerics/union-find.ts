/** Disjoint sets of the integers below `count`. */
export class UnionFind {
  /** A parent's index, or minus the size of the set for a root. */
  private readonly links: Int32Array;

  constructor(count: number) {
    this.links = new Int32Array(count).fill(-1);
  }

  find(item: number): number {
    const { links } = this;
    let root = item;
    while (links[root] >= 0) root = links[root];
    while (item !== root) {
      const parent = links[item];
      links[item] = root;
      item = parent;
    }
    return root;
  }

  join(a: number, b: number): void {
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return;
    const larger = this.links[rootA] <= this.links[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    this.links[larger] += this.links[smaller];
    this.links[smaller] = larger;
  }

  size(item: number): number {
    return -this.links[this.find(item)];
  }

  /** Roots of the sets with at least `minSize` items, largest first. */
  roots(minSize: number): number[] {
    const roots: number[] = [];
    for (let i = 0; i < this.links.length; i++) if (-this.links[i] >= minSize) roots.push(i);
    return roots.sort((a, b) => this.links[a] - this.links[b]);
  }
}
