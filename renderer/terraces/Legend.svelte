<script lang="ts">
  import { categoryColour } from '../../core/figures/colours.ts';
  import Swatch from './Swatch.svelte';

  const { terraces, dims }: { terraces: number; dims: boolean } = $props();
</script>

<p class="muted">Terrace</p>
{#each { length: terraces }, index (index)}
  <p><Swatch colour={categoryColour(terraces - index - 1)} />{terraces - index}</p>
{/each}
<p><Swatch colour="var(--line)" />none</p>
{#if dims}
  <p class="muted" title="Edges, adsorbates and glitches do not count towards the heights">
    Dimmed:<br />left out
  </p>
{/if}
