<script lang="ts">
  import type { Mark } from '../figures/plot-figure.ts';
  import { staggerLabels } from '../views/labels.ts';
  import { placeIn, type PlotFrame } from '../views/plot.ts';

  /** `low` puts the labels at the foot of the plot. */
  const { marks, frame, low }: { marks: Mark[]; frame: PlotFrame; low?: boolean } = $props();

  const LETTER_WIDTH = 6;
  const ROW_HEIGHT = 13;
  const labels = $derived(
    staggerLabels(
      marks
        .map((mark) => ({ ...mark, x: placeIn(frame, mark.position).x }))
        .filter(({ x }) => x >= 0 && x <= frame.width),
      frame.width,
      ({ label }) => LETTER_WIDTH * (label.length + 1),
    ),
  );
</script>

<svg width={frame.width} height={frame.height} aria-hidden="true">
  {#each labels as { x, colour }, index (index)}
    <line
      x1={x}
      x2={x}
      y1="0"
      y2="100%"
      stroke={colour}
      opacity="0.4"
      stroke-dasharray={low ? '2 3' : undefined}
    />
  {/each}
  {#each labels as { label, left, row }, index (index)}
    <text x={left} y={low ? frame.height - 4 - ROW_HEIGHT * row : 11 + ROW_HEIGHT * row}>
      {label}
    </text>
  {/each}
</svg>

<style>
  svg {
    position: absolute;
  }
  text {
    fill: var(--text);
    font-size: 11px;
    paint-order: stroke;
    stroke: var(--panel);
    stroke-width: 3;
  }
</style>
