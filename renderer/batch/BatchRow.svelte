<script lang="ts">
  import { getShell } from '../shell/shell.svelte.ts';
  import VerdictLabel from '../terraces/VerdictLabel.svelte';
  import type { Batch } from './batch.svelte.ts';
  import { openScan } from './open-scan.ts';
  import Remarks from './Remarks.svelte';
  import ScanPicture from './ScanPicture.svelte';
  import { describeStep, reportOf, settingsOf, verdictOf, type Scan } from './scans.ts';

  const { batch, scan, place }: { batch: Batch; scan: Scan; place: number } = $props();
  const shell = getShell();

  const { name, index } = $derived(scan);
  const verdict = $derived(verdictOf(scan));
  const ticked = $derived(batch.isTicked(scan));
  const settings = $derived(settingsOf(scan));

  /** Every row is as high as the next, so a long text is cut, and given whole on hovering. */
  function showWhole({ currentTarget }: { currentTarget: HTMLElement }): void {
    currentTarget.title = currentTarget.innerText;
  }
</script>

<tr aria-rowindex={place + 2}>
  <td>
    {#if ticked !== undefined}
      <input
        type="checkbox"
        aria-label="{name} in the mean"
        checked={ticked}
        onchange={() => batch.ticks.set(index, !ticked)}
      />
    {/if}
  </td>
  <td>
    {#if verdict}<VerdictLabel {verdict} />{/if}
  </td>
  <td>
    <button class="quiet row" title="Open {name}" onclick={() => openScan(shell, batch, index)}>
      <span class="thumbnail"><ScanPicture thumbnail={scan.thumbnail} facts={scan.facts} /></span>
      <span class="cut">{name}</span>
    </button>
  </td>
  <td>{reportOf(scan)?.terraces}</td>
  <td>
    {#if verdict}<strong>{describeStep(scan) ?? '–'}</strong>{/if}
  </td>
  <td class="text" title={settings.map((fact) => fact.join(': ')).join('\n')}>
    <div class="cut muted">
      {#each settings as [setting, value], n (setting)}
        <span class="value">
          {setting === 'Setpoint' ? 'set ' : ''}{value}{n < settings.length - 1 ? ',' : ''}
        </span>
        <wbr />
      {/each}
    </div>
  </td>
  <td class="text" onpointerenter={showWhole}><div class="cut"><Remarks {scan} /></div></td>
</tr>

<style>
  tr {
    height: var(--row-height);
  }
  td {
    padding: 0 8px;
    font-size: 12px;
  }
  td:first-child {
    padding: 0;
    text-align: center;
  }
  button {
    gap: 10px;
    width: 100%;
    height: auto;
    padding: 2px;
    color: var(--accent);
  }
  .thumbnail {
    flex: 0 0 56px;
  }
  .cut {
    display: -webkit-box;
    max-height: 62px;
    overflow: hidden;
    overflow-wrap: anywhere;
    text-align: left;
    white-space: normal;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 4;
    line-clamp: 4;
  }
  .text {
    padding-left: 16px;
    font-size: 11px;
  }
  .value {
    white-space: nowrap;
  }
</style>
