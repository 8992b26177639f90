<script lang="ts">
  import { toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc, transform }: { doc: TerraceDocument; transform: Transform; cursor?: XY } = $props();
</script>

{#if doc.view.line && doc.view.plot === 'profile'}
  {@const [a, b] = doc.view.line.map((end) => toScreen(transform, end))}
  <line x1={a.x} y1={a.y} x2={b.x} y2={b.y} stroke="#fff" />
{/if}
