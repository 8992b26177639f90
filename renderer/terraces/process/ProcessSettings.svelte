<script lang="ts">
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc }: { doc: TerraceDocument } = $props();
</script>

<div data-channel={doc.channel.id}></div>
