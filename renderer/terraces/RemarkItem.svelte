<script lang="ts">
  import type { Remark } from '../../core/results/remarks.ts';
  import { status } from '../shell/status.svelte.ts';
  import { sentence } from '../shell/text.ts';
  import { toggleHighlight } from './actions.ts';
  import type { TerraceDocument } from './document.svelte.ts';

  interface Props {
    doc: TerraceDocument;
    remark: Remark;
    kind: 'warning' | 'note';
  }
  const { doc, remark, kind }: Props = $props();

  const { message, places = [], terraces = [], alternative } = $derived(remark);
  const shown = $derived(doc.highlight?.message === message);
</script>

<div class={kind} class:shown role="note">
  {#if places.length + terraces.length > 0}
    <button class="message" aria-pressed={shown} onclick={() => toggleHighlight(doc, remark)}>
      {sentence(message)}
      <span class="link">{shown ? 'Hide the place' : 'Show where'}</span>
    </button>
  {:else}
    <p class="message">{sentence(message)}</p>
  {/if}
  {#if alternative && doc.handsFree}
    <button
      class="alternative"
      title="Levels the scan again this way. Undo takes it back"
      disabled={status.task !== undefined}
      onclick={() => doc.correct(alternative.settings)}
    >
      {alternative.label}
    </button>
  {/if}
</div>

<style>
  div {
    flex: none;
    border-left: 3px solid;
    font-size: 11px;
    overflow-wrap: anywhere;
  }
  .warning {
    background: var(--warning-ground);
    color: var(--warning);
  }
  .note {
    border-color: var(--line);
    color: var(--muted);
  }
  .shown {
    border-color: var(--accent);
  }
  button {
    height: auto;
    text-align: left;
    white-space: normal;
  }
  .message {
    display: block;
    width: 100%;
    padding: 4px 8px;
    border: 0;
    border-radius: 0;
    background: none;
    color: inherit;
    user-select: text;
  }
  .note .message {
    padding-block: 1px;
  }
  button.message {
    cursor: pointer;
  }
  .link {
    color: var(--accent);
    text-decoration: underline;
    white-space: nowrap;
  }
  .alternative {
    min-height: 24px;
    margin: 0 8px 6px;
    color: var(--text);
  }
</style>
