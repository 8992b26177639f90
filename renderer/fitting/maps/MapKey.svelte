<script lang="ts">
  import { STATUSES, type ParameterMaps } from '../../../core/fitting/maps/types.ts';
  import type { Picture } from '../../../electron/ipc/types.ts';
  import { categoryColour, COLOUR_MAPS } from '../../views/colours.ts';
  import { compact } from '../text.ts';
  import { STATUS_LABELS } from './layers.ts';
  import { STATUS_NAMES } from './text.ts';

  const { maps, picture }: { maps: ParameterMaps; picture: Picture } = $props();

  const STOPS = [0, 0.25, 0.5, 0.75, 1].map(COLOUR_MAPS.viridis).join();
</script>

<div class="row grow clip">
  {#if picture.labels}
    {#each STATUSES.filter((_, code) => maps.status.includes(code)) as status (status)}
      {@const label = STATUS_LABELS[status]}
      <i style:background={label ? categoryColour(label - 1) : 'var(--line)'}></i>
      {STATUS_NAMES[status]}
    {/each}
  {:else if picture.values?.some(Number.isFinite)}
    {compact(picture.range[0], 5)}
    <i class="grow" style:background="linear-gradient(to right, {STOPS})"></i>
    {compact(picture.range[1], 5)}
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
