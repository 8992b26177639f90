export const DEPTH = 200;

export interface Timeline<State> {
  past: State[];
  present: State;
  future: State[];
  /** Names the gesture that made `present`, while that gesture lasts. */
  gesture?: string;
}

export const startTimeline = <State>(present: State): Timeline<State> => ({
  past: [],
  present,
  future: [],
});

/** Edits in a row with the same `gesture`, such as one drag of a slider, undo as one. */
export function record<State>(
  timeline: Timeline<State>,
  present: State,
  gesture?: string,
  depth = DEPTH,
): Timeline<State> {
  const continues = gesture !== undefined && gesture === timeline.gesture;
  const past = continues ? timeline.past : [...timeline.past, timeline.present].slice(-depth);
  return { past, present, future: [], gesture };
}

export function undo<State>(timeline: Timeline<State>): Timeline<State> {
  const { past, present, future } = timeline;
  if (past.length === 0) return timeline;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<State>(timeline: Timeline<State>): Timeline<State> {
  const { past, present, future } = timeline;
  if (future.length === 0) return timeline;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
