<script lang="ts">
  import { categoryColour } from '../views/colours.ts';
  import Swatch from './Swatch.svelte';

  const { terraces }: { terraces: number } = $props();
</script>

<p class="muted">Terrace</p>
{#each { length: terraces }, index (index)}
  <p><Swatch colour={categoryColour(terraces - index - 1)} />{terraces - index}</p>
{/each}
<p><Swatch colour="var(--line)" />none</p>
