<script lang="ts">
  import IconButton from './IconButton.svelte';

  interface Props {
    text: string;
    kind?: 'error' | 'warning';
    ondismiss?: () => void;
  }
  const { text, kind = 'error', ondismiss }: Props = $props();
</script>

<div class="row {kind}" role={kind === 'error' ? 'alert' : 'note'}>
  <p class="grow">{text}</p>
  {#if ondismiss}<IconButton icon="close" label="Dismiss" onclick={ondismiss} />{/if}
</div>

<style>
  div {
    flex: none;
    padding: 4px 8px;
    border-left: 3px solid;
    overflow-wrap: anywhere;
    white-space: pre-line;
    user-select: text;
  }
  .error {
    background: var(--danger-ground);
    color: var(--danger);
  }
  .warning {
    background: var(--warning-ground);
    color: var(--warning);
    font-size: 11px;
  }
</style>
