<script lang="ts">
  import { remarksOf } from '../../core/results/remarks.ts';
  import { sentence } from '../shell/text.ts';
  import { failureOf, isCancelled, reportOf, type Scan } from './scans.ts';

  const { scan }: { scan: Scan } = $props();

  const report = $derived(reportOf(scan));
  const failure = $derived(failureOf(scan));
</script>

{#if report}
  {@const { warnings, notes } = remarksOf(report)}
  {#each warnings as { message } (message)}<p class="warning">{sentence(message)}</p>{/each}
  <p class="muted">{notes.map(({ message }) => sentence(message)).join(' ')}</p>
{:else if failure}
  <p class={isCancelled(scan) ? 'muted' : 'error'}>{sentence(failure)}</p>
{:else}
  <p class="muted">
    Waiting for the terrace fit.{scan.thumbnail ? ' Until then the picture is only flattened.' : ''}
  </p>
{/if}

<style>
  p {
    font-size: 11px;
    overflow-wrap: anywhere;
    white-space: normal;
    user-select: text;
  }
  .warning {
    color: var(--warning);
  }
  .error {
    color: var(--danger);
  }
</style>
