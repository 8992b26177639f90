<script lang="ts">
  import { IMAGE_FORMATS, type ImageFormat } from '../../electron/ipc/types.ts';
  import { bridge } from '../shell/bridge.ts';
  import { exportActiveReport, runExport } from '../shell/saving.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import type { TerraceDocument } from './document.svelte.ts';
  import { guessInputs } from './work.ts';

  const { doc }: { doc: TerraceDocument } = $props();
  const shell = getShell();

  function onchange({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void {
    const format = menu.value;
    menu.value = '';
    if (format === 'pdf' || format === 'html') {
      void exportActiveReport(shell, format);
      return;
    }
    const { channel, layer, view, work } = doc;
    const request = {
      channel: channel.id,
      fit: work.fit?.id,
      inputs: layer === 'guess' ? guessInputs(work.inputs) : work.inputs,
      layer,
      threshold: view.threshold,
      format: format as ImageFormat,
    };
    void runExport('the view', () => bridge.exportView(request));
  }

  /** On a closed menu these keys would pick its first entry, and so export at once. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (/^(Arrow|Page|Home|End|\S$)/.test(event.key)) event.preventDefault();
  }
</script>

<select
  aria-label="Export the view"
  title="Export this view’s values, or a report"
  {onchange}
  {onkeydown}
>
  <option value="" hidden>Export</option>
  <optgroup label="This view’s values">
    {#each Object.entries(IMAGE_FORMATS) as [format, name] (format)}
      <option value={format}>{name}</option>
    {/each}
  </optgroup>
  <optgroup label="One-page report" disabled={!doc.hasResult}>
    <option value="pdf">PDF</option><option value="html">HTML</option>
  </optgroup>
</select>

<style>
  select {
    width: 68px;
  }
</style>
