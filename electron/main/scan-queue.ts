/** Hands out each of `count` files once: those that are wanted now, and otherwise the next in order. */
export class ScanQueue {
  private readonly taken = new Set<number>();
  private next = 0;

  constructor(
    private readonly count: number,
    private readonly wanted: () => number[],
  ) {}

  /** Undefined once all are handed out. */
  private take(): number | undefined {
    while (this.taken.has(this.next)) this.next++;
    if (this.next >= this.count) return undefined;
    const index =
      this.wanted().find((one) => one < this.count && !this.taken.has(one)) ?? this.next;
    this.taken.add(index);
    return index;
  }

  /** Works through the files, at most `lanes` at a time. */
  async drain(lanes: number, work: (index: number) => Promise<void>): Promise<void> {
    const lane = async (): Promise<void> => {
      for (let index; (index = this.take()) !== undefined;) await work(index);
    };
    await Promise.all(Array.from({ length: lanes }, lane));
  }
}
