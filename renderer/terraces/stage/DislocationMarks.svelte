<script lang="ts">
  import type { Dislocation } from '../../../core/terraces/types.ts';
  import { toScreen, type Transform } from '../../views/viewport.ts';
  import { pixelCentre } from '../shapes.ts';

  const { dislocations, transform }: { dislocations: Dislocation[]; transform: Transform } =
    $props();

  /** An anticlockwise turn with an arrowhead, which leaves the core itself in view. */
  const TURN = 'M7.8 7.8A11 11 0 0 0 0 -11A11 11 0 1 0 0 11m-4.5 -4.5l4.5 4.5l-5.5 3';
</script>

{#each dislocations as dislocation, index (index)}
  {@const { x, y } = toScreen(transform, pixelCentre(dislocation))}
  <g data-testid="dislocation" transform="translate({x} {y})">
    <!-- The arrow points uphill. -->
    <g transform="scale({dislocation.rise < 0 ? -1 : 1} 1)">
      <path d={TURN} stroke="#000" stroke-width="4" />
      <path d={TURN} stroke="#fff" stroke-width="2" />
    </g>
    <text y="-17">Screw {index + 1}</text>
  </g>
{/each}

<style>
  path {
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  text {
    fill: #fff;
    font-size: 11px;
    paint-order: stroke;
    stroke: #000;
    stroke-linejoin: round;
    stroke-width: 3;
    text-anchor: middle;
  }
</style>
