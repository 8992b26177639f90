<script lang="ts">
  import type { Requests } from '../../../electron/ipc/requests.ts';
  import type { RasterRef } from '../../../electron/ipc/types.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { bridge } from '../../shell/bridge.ts';
  import { messageOf } from '../../shell/text.ts';

  type Props = Requests['chooseRaster'] & {
    value?: RasterRef;
    onchange: (raster?: RasterRef) => void;
  };
  const { channel, role, value, onchange }: Props = $props();

  let error = $state<string>();

  async function load(): Promise<void> {
    error = undefined;
    try {
      const raster = await bridge.chooseRaster({ channel, role });
      if (raster) onchange(raster);
    } catch (failure) {
      error = messageOf(failure);
    }
  }
</script>

<div class="field">
  <span>From a file</span>
  {#if value}
    <span class="row">
      <span class="grow clip" title={value.name}>{value.name}</span>
      <IconButton icon="close" label="Remove the {role}" onclick={() => onchange(undefined)} />
    </span>
  {:else}
    <button onclick={load}>Load a {role}…</button>
  {/if}
</div>
{#if error}<Notice text={error} ondismiss={() => (error = undefined)} />{/if}
