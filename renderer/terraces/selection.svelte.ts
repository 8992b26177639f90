/** The terraces that the picture, the table and the histogram all mark. Another fit has none. */
export class TerraceSelection {
  #made = $state.raw<{ fit?: number; terraces: number[] }>({ terraces: [] });

  constructor(private readonly fit: () => number | undefined) {}

  /** Counted from 0. */
  get terraces(): number[] {
    return this.#made.fit === this.fit() ? this.#made.terraces : [];
  }

  set terraces(terraces: number[]) {
    this.#made = { fit: this.fit(), terraces };
  }

  /** Selects one terrace alone, or with `adding` beside the others. A second time takes it out. */
  toggle(terrace: number, adding = false): void {
    const others = this.terraces.filter((each) => each !== terrace);
    const wasSelected = others.length < this.terraces.length;
    if (adding) this.terraces = wasSelected ? others : [...others, terrace];
    else this.terraces = wasSelected && others.length === 0 ? [] : [terrace];
  }
}
