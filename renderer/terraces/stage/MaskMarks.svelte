<script lang="ts">
  import { svgPoints, toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import type { Drawing } from '../tools.svelte.ts';

  interface Props {
    doc: TerraceDocument;
    drawing: Drawing;
    transform: Transform;
    cursor?: XY;
  }
  const { doc, drawing, transform, cursor }: Props = $props();

  const draft = $derived(
    doc.tool === 'polygon' && cursor ? [...drawing.draft, cursor] : drawing.draft,
  );
</script>

{#snippet dot(at: XY, kind: string)}
  {@const { x, y } = toScreen(transform, at)}
  <circle class={kind} cx={x} cy={y} r="4" />
{/snippet}

<pattern
  id="hatch"
  width="7"
  height="7"
  patternUnits="userSpaceOnUse"
  patternTransform="rotate(45)"
>
  <path d="M3 0v7" stroke="#fff" stroke-opacity="0.6" />
</pattern>
<g>
  {#each doc.work.inputs.regions as { mode, points }, index (index)}
    <polygon
      class={mode}
      points={svgPoints(transform, points)}
      fill={mode === 'exclude' ? 'url(#hatch)' : 'none'}
    />
  {/each}
  {#if drawing.draft.length > 0}
    <polygon points={svgPoints(transform, draft)} fill="#fff2" stroke-dasharray="4 3" />
    {@render dot(drawing.draft[0], 'start')}
  {/if}
</g>

<style>
  g {
    filter: drop-shadow(0 0 1px #000);
    stroke: #fff;
    stroke-width: 1.5;
  }
  circle {
    fill: #fff;
    stroke: #000;
  }
</style>
