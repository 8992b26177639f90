<script lang="ts">
  import type { MapDocument } from '../maps/document.svelte.ts';
  import ElementTable from './ElementTable.svelte';
  import { featuresIn } from './features.ts';
  import type { Row } from './results.ts';

  const { doc, pixel }: { doc: MapDocument; pixel: number } = $props();

  const rows = $derived(
    featuresIn(doc.model).flatMap(({ name, leads, strength }): Row[] => {
      const result = leads && doc.resultOf(strength);
      if (!result) return [];
      const shares = doc.fractions
        .filter(({ from }) => from === name)
        .map(({ by, values, stds }) => [by, [values[pixel], stds[pixel]]]);
      return [{ name, intensity: [result.value, result.std], ...Object.fromEntries(shares) }];
    }),
  );
</script>

<ElementTable {doc} {rows} />
