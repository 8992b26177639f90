<script lang="ts">
  import IconButton from '../../controls/IconButton.svelte';
  import Section from '../../controls/Section.svelte';
  import { count } from '../../shell/text.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import RasterField from './RasterField.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const { regions, roi } = $derived(doc.work.inputs);
  const parts = $derived([
    roi && 'from a file',
    regions.length > 0 && count(regions.length, 'region'),
  ]);
</script>

<Section
  title="Mask"
  summary={parts.filter(Boolean).join(', ') || 'whole scan'}
  reveal={doc.tool === 'rectangle' || doc.tool === 'polygon'}
>
  {#each regions as { mode, points }, index (index)}
    <div class="row">
      <span class="grow">
        {index + 1}. {mode === 'include' ? 'Include' : 'Exclude'}, {count(points.length, 'corner')}
      </span>
      <IconButton
        icon="close"
        label="Remove region {index + 1}"
        onclick={() => doc.setInputs({ regions: regions.filter((_, i) => i !== index) })}
      />
    </div>
  {:else}
    <p class="muted">
      Draw rectangles (R) or polygons (P) on the picture to include or exclude them.
    </p>
  {/each}
  <RasterField
    channel={doc.channel.id}
    role="mask"
    value={roi}
    onchange={(roi) => doc.setInputs({ roi })}
  />
</Section>
