<script lang="ts">
  import { status } from './status.svelte.ts';
</script>

<footer class="row">
  <span class="clip" role="status">{status.task?.label ?? status.message}</span>
  {#if status.task}
    <progress aria-label="Progress" value={status.task.fraction ?? 0}></progress>
    {#if status.task.cancel}<button onclick={status.task.cancel}>Cancel</button>{/if}
  {/if}
  <span class="grow"></span>
  <span class="cursor" data-testid="cursor">{status.cursor}</span>
</footer>

<style>
  footer {
    flex: 0 0 26px;
    gap: 10px;
    padding: 0 10px;
    border-top: 1px solid var(--line);
    color: var(--muted);
  }
  progress {
    order: -1;
    accent-color: var(--accent);
  }
  button {
    order: -2;
    height: 20px;
    color: var(--text);
  }
  .cursor {
    color: var(--text);
    white-space: pre;
  }
</style>
