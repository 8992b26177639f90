/** Gives its items back from the least key up. */
export class Heap<Item> {
  private readonly keys: number[] = [];
  private readonly items: Item[] = [];

  get leastKey(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(key: number, item: Item): void {
    const { keys, items } = this;
    let at = keys.length;
    for (; at > 0 && keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      keys[at] = keys[(at - 1) >> 1];
      items[at] = items[(at - 1) >> 1];
    }
    keys[at] = key;
    items[at] = item;
  }

  /** The heap must not be empty. */
  pop(): Item {
    const { keys, items } = this;
    const least = items[0];
    const last = keys.length - 1;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = keys[last];
    items[at] = items[last];
    keys.pop();
    items.pop();
    return least;
  }
}
