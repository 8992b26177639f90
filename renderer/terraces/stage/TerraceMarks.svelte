<script lang="ts">
  import { toScreen, type Transform } from '../../views/viewport.ts';
  import type { TerraceMap } from './terrace-map.svelte.ts';

  const { terraces, transform }: { terraces: TerraceMap; transform: Transform } = $props();
  const { scale, offset } = $derived(transform);
  const borders = $derived(
    terraces.marks.outlines
      ?.map((line) => `M${line.map(({ x, y }) => `${x} ${y}`).join('L')}`)
      .join(''),
  );
</script>

<g transform="matrix({scale.x} 0 0 {scale.y} {offset.x} {offset.y})">
  {#if borders}
    <path d={borders} stroke="#000a" stroke-width="2.5" />
    <path data-testid="outlines" d={borders} stroke="#fff" />
  {/if}
  {#if terraces.selection}
    {@const { area, outline } = terraces.selection}
    <path data-testid="selection" d={area} style:fill="#ffffff2e" />
    <path d={outline} stroke="#000" stroke-width="4" />
    <path d={outline} stroke="#19d3ff" stroke-width="2" />
  {/if}
</g>
{#each terraces.marks.numbers ?? [] as { at, text } (text)}
  <text {...toScreen(transform, at)}>{text}</text>
{/each}

<style>
  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  text {
    fill: #fff;
    stroke: #000;
    stroke-width: 3;
    stroke-linejoin: round;
    paint-order: stroke;
    font-weight: 600;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
