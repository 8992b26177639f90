<script lang="ts">
  import { toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { pixelCentre } from '../shapes.ts';

  const { doc, transform }: { doc: TerraceDocument; transform: Transform; cursor?: XY } = $props();
</script>

{#if doc.layer === 'guess' || doc.layer === 'raw' || doc.handsFree}
  {#each doc.settings.seeds ?? [] as seed, index (index)}
    {@const { x, y } = toScreen(transform, pixelCentre(seed))}
    <circle class="seed" cx={x} cy={y} r="4" fill="#fff" stroke="#000" stroke-width="1.5" />
  {/each}
{/if}
