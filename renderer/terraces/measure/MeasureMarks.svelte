<script lang="ts">
  import { formatQuantity } from '../../../core/data/units.ts';
  import { categoryColour } from '../../../core/figures/colours.ts';
  import { svgPoints, toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { rectangle } from '../shapes.ts';
  import { chosenProfile } from './actions.ts';
  import { bandOf, cursorsOf, pointAlong } from './geometry.ts';
  import type { ProfileLine } from './measures.ts';
  import { profileLetter } from './profile-marks.ts';
  import { unitsOf } from './shown-heights.ts';

  const { doc, transform }: { doc: TerraceDocument; transform: Transform; cursor?: XY } = $props();

  const { profiles, region } = $derived(doc.work.measures);
  const chosen = $derived(chosenProfile(doc));
</script>

{#snippet handle(at: XY, fill: string)}
  {@const { x, y } = toScreen(transform, at)}
  <rect x={x - 3.5} y={y - 3.5} width="7" height="7" {fill} stroke="#fff" />
{/snippet}

{#snippet profile(line: ProfileLine, index: number)}
  {@const colour = categoryColour(index)}
  {@const { corners, length } = bandOf(line, doc.channel.pixelSize)}
  {@const [start, end] = [line.from, line.to].map((at) => toScreen(transform, at))}
  <g data-testid="profile-line">
    {#if line.width > 1}
      <polygon
        points={svgPoints(transform, corners)}
        fill="{colour}50"
        stroke="#fff"
        stroke-opacity="0.7"
      />
    {/if}
    <polyline
      points={svgPoints(transform, [line.from, line.to])}
      stroke="#fff"
      stroke-width="3.5"
    />
    <polyline
      points={svgPoints(transform, [line.from, line.to])}
      stroke={colour}
      stroke-width="2"
    />
    {#if doc.tool === 'profile'}
      {@render handle(line.from, colour)}
      {@render handle(line.to, colour)}
    {/if}
    {#if index === chosen}
      {#each cursorsOf(line) as share, i (i)}
        {@const { x, y } = toScreen(transform, pointAlong(line, share))}
        <circle cx={x} cy={y} r="4" fill="#fff" stroke={colour} stroke-width="2" />
      {/each}
    {/if}
    <!-- On the side of the start that the line leaves free. -->
    <text x={start.x - 4} y={start.y + (end.y < start.y ? 18 : -9)}>
      {profileLetter(index)}
      {#if index === chosen}· {formatQuantity(length, unitsOf(doc.channel).distanceUnit)}{/if}
    </text>
  </g>
{/snippet}

<g class="marks">
  {#if region}
    {@const corners = rectangle(...region, doc.channel)}
    <polygon
      points={svgPoints(transform, corners)}
      fill="none"
      stroke="#fff"
      stroke-width="1.5"
      stroke-dasharray="6 3"
    />
    {#if doc.tool === 'region'}
      {#each corners as corner, i (i)}{@render handle(corner, '#000')}{/each}
    {/if}
  {/if}
  {#each profiles as line, index (index)}
    {#if index !== chosen}{@render profile(line, index)}{/if}
  {/each}
  {#if chosen >= 0}{@render profile(profiles[chosen], chosen)}{/if}
</g>

<style>
  .marks {
    filter: drop-shadow(0 0 1px #000);
  }
  text {
    fill: #fff;
    stroke: #000;
    stroke-width: 2.5;
    stroke-linejoin: round;
    font-weight: 600;
    paint-order: stroke;
  }
</style>
