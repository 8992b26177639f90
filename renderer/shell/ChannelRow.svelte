<script lang="ts">
  import NumberField from '../controls/NumberField.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { describeSize } from '../views/scale.ts';
  import Thumbnail from '../views/Thumbnail.svelte';
  import { WORKSPACES, type ChannelDocument, type Workspace } from './document.svelte.ts';
  import { describeLine } from './facts.ts';
  import LineScaleDialog from './LineScaleDialog.svelte';
  import MetadataDialog from './MetadataDialog.svelte';
  import type { OpenFile } from './open-file.ts';
  import ScaleDialog from './ScaleDialog.svelte';
  import ScanSettings from './ScanSettings.svelte';
  import { getShell } from './shell.svelte.ts';
  import { status } from './status.svelte.ts';

  const { doc, file }: { doc: ChannelDocument; file: OpenFile } = $props();
  const shell = getShell();

  const { channel } = $derived(doc);
  const active = $derived(doc === shell.active);
  const isImage = $derived(channel.signal === 'image');
  const isLine = $derived(!isImage && channel.height === 1 && channel.width > 1);
  const lacksScale = $derived(
    isLine ? !channel.columnStep : !channel.pixelSize || (isImage && !channel.unit),
  );
  const { terraces, composition, fitting } = WORKSPACES;
  const workspaces = $derived<Record<string, string>>(
    isImage ? { terraces, fitting } : { composition, fitting },
  );
  let dialog = $state<'metadata' | 'scale'>();
  const onclose = (): void => (dialog = undefined);

  $effect(() => {
    if (!active) onclose();
  });
</script>

<button class="quiet row channel" aria-current={active} onclick={() => (shell.active = doc)}>
  <Thumbnail {channel} />
  <span class="grow">
    <span class="row">
      <span class="grow name">{channel.name}</span>
      {#if doc.edited}<span role="img" aria-label="unsaved" title="Unsaved changes">●</span>{/if}
    </span>
    {#if doc.sibling}<small>{WORKSPACES[doc.workspace]}</small>{/if}
    {#each [...describeSize(channel), ...(isLine ? describeLine(channel) : [])] as line (line)}
      <small class="muted clip">{line}</small>
    {/each}
  </span>
</button>
{#if active}
  <div class="details" {@attach (details) => details.scrollIntoView({ block: 'nearest' })}>
    {#if isImage}<ScanSettings {channel} />{/if}
    <div class="row">
      <button class="grow" onclick={() => (dialog = 'metadata')}>Metadata</button>
      {#if isImage || isLine || channel.height > 1}
        <button class="grow" class:lacking={lacksScale} onclick={() => (dialog = 'scale')}>
          {lacksScale ? 'Set scale…' : 'Scale…'}
        </button>
      {/if}
    </div>
    <div class="workspaces">
      <Tabs
        label="Workspace"
        options={workspaces}
        value={doc.workspace}
        onchange={(workspace) => shell.switchWorkspace(doc, workspace as Workspace)}
      />
    </div>
    {#if isImage && channel.frames > 1 && doc.showFrame}
      <fieldset disabled={status.task !== undefined}>
        <NumberField
          label="Frame"
          unit="of 0 to {channel.frames - 1}"
          integer
          min={0}
          max={channel.frames - 1}
          value={doc.frame}
          onchange={(frame) => doc.showFrame?.(frame)}
        />
      </fieldset>
    {/if}
  </div>
  {#if dialog === 'metadata'}
    <MetadataDialog {channel} {file} {onclose} />
  {:else if dialog === 'scale' && isLine}
    <LineScaleDialog {doc} {onclose} />
  {:else if dialog === 'scale'}
    <ScaleDialog {doc} {onclose} />
  {/if}
{/if}

<style>
  .channel {
    gap: 8px;
    height: auto;
    padding: 4px;
    text-align: left;
  }
  .name {
    overflow-wrap: anywhere;
    white-space: normal;
  }
  small {
    display: block;
    font-size: 11px;
  }
  .details {
    display: grid;
    gap: 4px;
    padding: 2px 0 6px;
    scroll-margin-top: 90px;
  }
  .workspaces :global(button) {
    flex: 1;
  }
  .lacking {
    background: var(--warning-ground);
    color: var(--warning);
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0 4px;
    border: 0;
    white-space: nowrap;
  }
  fieldset :global(.field) {
    grid-template-columns: 48px minmax(0, 1fr);
  }
  fieldset :global(p) {
    white-space: normal;
  }
</style>
