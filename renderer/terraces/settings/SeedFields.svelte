<script lang="ts">
  import NumberField from '../../controls/NumberField.svelte';
  import { count } from '../../shell/text.ts';
  import { edit } from '../correct/actions.ts';
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc }: { doc: TerraceDocument } = $props();
  const { minSize, seeds = [] } = $derived(doc.settings);
</script>

<NumberField
  label="Smallest region"
  unit="px"
  integer
  min={1}
  placeholder="default"
  value={minSize}
  onchange={(minSize) => doc.setGuess({ minSize })}
  onclear={() => doc.setGuess({ minSize: undefined })}
/>
<div class="field">
  <span>{count(seeds.length, 'seed')}</span>
  <span class="row">
    <button class="grow" aria-pressed={doc.tool === 'seed'} onclick={() => doc.choose('seed')}>
      Place seeds
    </button>
    <button disabled={seeds.length === 0} onclick={() => edit(doc, { seeds: undefined })}>
      Clear
    </button>
  </span>
</div>
