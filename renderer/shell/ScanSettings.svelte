<script lang="ts">
  import { scanningFacts } from '../../core/data/scanning.ts';
  import type { ChannelInfo } from '../../electron/ipc/types.ts';
  import { bridge } from './bridge.ts';
  import FactList from './FactList.svelte';
  import { Query } from './query.svelte.ts';

  const { channel }: { channel: ChannelInfo } = $props();

  const scanning = new Query(() => ({ channel: channel.id }), bridge.scanning);
  const facts = $derived(scanningFacts(scanning.answer?.value));
</script>

{#if facts.length > 0}
  <div role="group" aria-label="Scan settings"><FactList {facts} /></div>
{/if}

<style>
  div {
    padding: 0 4px 2px;
    font-size: 11px;
  }
</style>
