<script lang="ts">
  import { SCAN_ORDERS, type ScanOrder } from '../../../core/data/scan-order.ts';
  import AutoChoice from '../../controls/AutoChoice.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { describeScan, scanMatrix } from './scan-path.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const found = $derived(doc.chose('scan')?.background);
  // Only creep tells where a scan began.
  const origin = $derived(found?.decay.length ? found.scan : undefined);
  const chosen = $derived(
    origin ? describeScan(origin) : found && (found.scan[2] === 'x' ? 'Rows' : 'Columns'),
  );
  const scan = $derived(doc.settings.scan ?? origin);

  const options = Object.fromEntries(
    SCAN_ORDERS.map((order) => [order, describeScan(order)]),
  ) as Record<ScanOrder, string>;
</script>

<div class="field" title="The corner where the scan began, and the direction of its lines">
  <span class="row">
    <span class="grow">Scan order</span>
    {#if scan}<svg viewBox="-18 -18 36 36" role="img" aria-label="Scan path: {describeScan(scan)}">
        <g transform="matrix({scanMatrix(scan).join()})">
          <path class="later" d="M-11 -3h22M-11 4h22M-11 11h22" />
          <path d="M-11 -10h22m-4 -3.5l4 3.5l-4 3.5" />
          <circle cx="-11" cy="-10" r="2" />
        </g>
      </svg>{/if}
  </span>
  <AutoChoice
    bare
    label="Scan order"
    {options}
    value={doc.settings.scan}
    automatic={doc.handsFree}
    {chosen}
    onchange={(scan) => doc.set({ scan })}
  />
</div>

<style>
  svg {
    width: 34px;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: var(--field);
    fill: var(--accent);
    stroke: var(--accent);
    stroke-width: 1.6;
  }
  path {
    fill: none;
  }
  .later {
    opacity: 0.6;
    stroke: var(--muted);
  }
</style>
