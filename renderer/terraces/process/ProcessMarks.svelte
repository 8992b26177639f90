<script lang="ts">
  import type { Transform, XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc, transform }: { doc: TerraceDocument; transform: Transform; cursor?: XY } = $props();
</script>

<g data-channel={doc.channel.id} data-scale={transform.scale.x}></g>
