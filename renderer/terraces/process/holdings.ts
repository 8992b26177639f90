import { bridge } from '../../shell/bridge.ts';
import type { ChannelDocument } from '../../shell/document.svelte.ts';
import type { Work } from '../work.ts';
import { statesOverBudget } from './undo-budget.ts';

type Kind = 'copies' | 'fits' | 'rasters';
type Ids = Map<number, Kind>;

function idsOf({ channel, fit, inputs }: Partial<Work>): [number, Kind][] {
  const held: [{ id: number } | undefined, Kind][] = [
    [channel, 'copies'],
    [fit, 'fits'],
    [inputs?.labels, 'rasters'],
    [inputs?.roi, 'rasters'],
  ];
  return held.flatMap(([item, kind]) => (item ? [[item.id, kind]] : []));
}

/** What the main process keeps for a document, so that it can be freed once undo cannot reach it. */
export class Holdings {
  #held: Ids = new Map();

  constructor(private readonly doc: ChannelDocument<Work>) {}

  note(work: Partial<Work>): void {
    for (const [id, kind] of idsOf(work)) this.#held.set(id, kind);
  }

  tidy(): void {
    const { doc } = this;
    if (doc.closed) return;
    for (const work of doc.states) this.note(work);
    const excess = statesOverBudget(doc.states, doc.states.indexOf(doc.work));
    if (excess > 0) doc.forgetOldest(excess);
    const reachable: Ids = new Map(doc.states.flatMap(idsOf));
    const lost: Record<Kind, number[]> = { copies: [], fits: [], rasters: [] };
    for (const [id, kind] of this.#held) if (!reachable.has(id)) lost[kind].push(id);
    this.#held = reachable;
    if (Object.values(lost).some((ids) => ids.length > 0))
      void bridge.forget({ channel: doc.channel.id, ...lost });
  }
}
