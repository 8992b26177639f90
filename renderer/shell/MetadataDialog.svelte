<script lang="ts">
  import type { ChannelInfo, OpenedFile } from '../../electron/ipc/types.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import { bridge } from './bridge.ts';
  import CsvButton from './CsvButton.svelte';
  import { channelFacts, type Fact } from './facts.ts';
  import FactTable from './FactTable.svelte';
  import { Query } from './query.svelte.ts';

  const {
    channel,
    file,
    onclose,
  }: { channel: ChannelInfo; file: OpenedFile; onclose: () => void } = $props();

  const header = new Query(() => ({ channel: channel.id }), bridge.metadata);
  let search = $state('');
  const facts: Fact[] = $derived([
    ['File', file.path],
    ['Format', file.format],
    ['Channel', channel.name],
    ...channelFacts(channel),
    ...Object.entries(header.answer?.value ?? {}),
  ]);
  const shown = $derived(
    facts.filter((fact) => fact.join(' ').toLowerCase().includes(search.trim().toLowerCase())),
  );
</script>

<Dialog title="Metadata" width={680} {onclose}>
  <div class="row">
    <input class="grow" type="text" aria-label="Search" placeholder="Search" bind:value={search} />
    <CsvButton name="Metadata" table={() => ({ columns: ['name', 'value'], rows: shown })} />
  </div>
  {#if header.error}<Notice text={header.error} />{/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="list" role="group" aria-label="Header" tabindex="0">
    <FactTable label="Entries" facts={shown} />
    {#if shown.length === 0}<p class="muted">Nothing matches.</p>{/if}
  </div>
</Dialog>

<style>
  .list {
    height: 60vh;
    overflow-y: auto;
  }
</style>
