<script lang="ts">
  import { toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { pixelCentre, rectangle } from '../shapes.ts';
  import { draftOf } from './picking.ts';

  const { doc, transform, cursor }: { doc: TerraceDocument; transform: Transform; cursor?: XY } =
    $props();

  const { processor } = $derived(doc);
  const draft = $derived(draftOf(doc));
  const points = $derived.by(() => {
    if (draft) return draft.kind === 'points' ? [draft.places] : [];
    if (doc.layer !== 'raw') return [];
    return processor.steps.flatMap((step, index) =>
      step.kind === 'points' && !step.off
        ? [processor.shown(step, index).points.map(pixelCentre)]
        : [],
    );
  });
  const outline = $derived.by(() => {
    const [from, to = cursor] = draft?.kind === 'crop' ? draft.places : [];
    const corners = from && to ? rectangle(from, to, doc.channel) : [];
    return corners.map((corner) => toScreen(transform, corner)).map(({ x, y }) => `${x},${y}`);
  });
</script>

<g>
  {#if outline.length > 0}<polygon points={outline.join(' ')} />{/if}
  {#each points as three, step (step)}
    {#each three as place, index (index)}
      {@const { x, y } = toScreen(transform, place)}
      <path d="M{x - 6} {y}h12M{x} {y - 6}v12" />
      <text x={x + 6} y={y - 6}>{'ABC'[index]}</text>
    {/each}
  {/each}
</g>

<style>
  g {
    filter: drop-shadow(0 0 1px #000);
    stroke: #fff;
    stroke-width: 1.5;
  }
  polygon {
    fill: #fff2;
    stroke-dasharray: 4 3;
  }
  text {
    fill: #fff;
    stroke: none;
  }
</style>
