<script lang="ts">
  import type { Point } from '../../../core/terraces/types.ts';
  import { openDialogs } from '../../controls/open-dialogs.ts';
  import { toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { pixelCentre } from '../shapes.ts';
  import { strokeOf } from './tools.svelte.ts';

  interface Props {
    doc: TerraceDocument;
    transform: Transform;
    cursor?: XY;
  }
  const { doc, transform, cursor }: Props = $props();

  const { seeds = [], split = [], merge = [], drop = [] } = $derived(doc.settings);
  const stroke = $derived(strokeOf(doc));
  const place = (pixel: Point): XY => toScreen(transform, pixelCentre(pixel));
  const joined = (points: XY[]): string => points.map(({ x, y }) => `${x},${y}`).join(' ');

  $effect(() => {
    if (doc.tool !== 'split') stroke.points = [];
  });

  /** Captures, so that Escape gives up the line and not the tool. */
  function onkeydowncapture(event: KeyboardEvent): void {
    const typing = event.target instanceof Element && event.target.matches('input, select');
    if (stroke.points.length === 0 || typing || openDialogs.size > 0) return;
    if (event.key === 'Enter') stroke.finish();
    else if (event.key === 'Escape') stroke.points = [];
    else if (event.key === 'Backspace') stroke.points = stroke.points.slice(0, -1);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<svelte:window {onkeydowncapture} />

<g>
  {#each split as line, index (index)}
    <polyline class="split" points={joined(line.map(place))} stroke-dasharray="7 4" />
  {/each}
  {#each merge as group, index (index)}
    <polyline class="merge" points={joined(group.map(place))} stroke-dasharray="2 3" />
    {#each group.map(place) as { x, y }, member (member)}
      <rect x={x - 3} y={y - 3} width="6" height="6" fill="#fff" />
    {/each}
  {/each}
  {#each drop.map(place) as { x, y }, index (index)}
    <path class="drop" d="M{x - 5} {y - 5}l10 10m0 -10l-10 10" />
  {/each}
  {#if stroke.points.length > 0}
    {@const drawn = stroke.points.map((point) => toScreen(transform, point))}
    <polyline
      class="stroke"
      points={joined(cursor ? [...drawn, toScreen(transform, cursor)] : drawn)}
    />
    <circle cx={drawn[0].x} cy={drawn[0].y} r="2" fill="#fff" />
  {/if}
</g>
{#if doc.layer === 'guess' || doc.layer === 'raw' || doc.handsFree}
  {#each seeds.map(place) as { x, y }, index (index)}
    <circle class="seed" cx={x} cy={y} r="4" fill="#fff" stroke="#000" stroke-width="1.5" />
  {/each}
{/if}

<style>
  g {
    filter: drop-shadow(0 0 1px #000) drop-shadow(0 0 1px #000);
    fill: none;
    stroke: #fff;
    stroke-width: 2;
    stroke-linejoin: round;
  }
</style>
