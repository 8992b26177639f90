<script lang="ts">
  import { IMAGE_FORMATS, type ImageFormat } from '../../electron/ipc/types.ts';
  import type { ExportEntry } from '../figures/export-entries.ts';
  import ExportEntries from '../figures/ExportEntries.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { runExport } from '../shell/saving.ts';
  import type { TerraceDocument } from './document.svelte.ts';
  import { guessInputs } from './work.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  function exportValues(format: ImageFormat): Promise<boolean> {
    const { channel, layer, view, work } = doc;
    const request = {
      channel: channel.id,
      fit: work.fit?.id,
      inputs: layer === 'guess' ? guessInputs(work.inputs) : work.inputs,
      layer,
      threshold: view.threshold,
      format,
    };
    return runExport('the view', () => bridge.exportView(request));
  }

  const entries = Object.entries(IMAGE_FORMATS).map(([format, label]): ExportEntry => ({
    kind: 'values',
    label,
    run: () => exportValues(format as ImageFormat),
  }));
</script>

<ExportEntries {entries} />
