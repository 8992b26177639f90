<script lang="ts">
  import type { ParameterMaps } from '../../../core/fitting/maps/types.ts';
  import type { Picture } from '../../../electron/ipc/types.ts';
  import { COLOUR_MAPS } from '../../../core/figures/colours.ts';
  import { compact } from '../text.ts';
  import { statusSwatches } from './layers.ts';

  const { maps, picture, unit }: { maps: ParameterMaps; picture: Picture; unit?: string } =
    $props();

  const STOPS = [0, 0.25, 0.5, 0.75, 1].map(COLOUR_MAPS.viridis).join();
</script>

<div class="row grow clip">
  {#if picture.labels}
    {#each statusSwatches(maps) as { colour, label } (label)}
      <i style:background={colour}></i>
      {label}
    {/each}
  {:else if picture.values?.some(Number.isFinite)}
    {compact(picture.range[0], 5)}
    <i class="grow" style:background="linear-gradient(to right, {STOPS})"></i>
    {compact(picture.range[1], 5)}
    {unit}
  {:else}
    <span class="muted">No pixel has a result here yet.</span>
  {/if}
</div>

<style>
  i {
    min-width: 9px;
    height: 9px;
  }
</style>
