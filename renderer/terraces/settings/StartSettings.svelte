<script lang="ts">
  import type { InitialValues } from '../../../core/terraces/types.ts';
  import { parseNumbers, type NumberRule } from '../../controls/parse-number.ts';
  import Section from '../../controls/Section.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { shortNumber } from '../../shell/text.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { patched } from '../work.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const initial = $derived(doc.settings.initial ?? {});
  const given = $derived(Object.keys(initial).length > 0);
</script>

{#snippet list(
  option: keyof InitialValues,
  label: string,
  rule: NumberRule,
  { factor, unit } = doc.heightField,
)}
  <TextField
    {label}
    {unit}
    placeholder="automatic"
    text={initial[option]?.map((value) => shortNumber(value * factor)).join(' ') ?? ''}
    oncommit={(text) => {
      const values = text.trim()
        ? [parseNumbers(text, rule)].flat().map((value) => value / factor)
        : undefined;
      doc.set({ initial: patched(initial, { [option]: values }) });
    }}
  />
{/snippet}

<Section title="Start values" summary={given ? 'set by hand' : 'from the guess'}>
  <p class="muted">
    One for each terrace of the first guess, or each term 1, x, y, x², xy, …, with spaces between.
  </p>
  {@render list('loc', 'Heights', {})}
  {@render list('scale', 'Widths', { above: 0 })}
  {@render list('df', 'ν (Student’s t)', { above: 0 }, { factor: 1, unit: '' })}
  {@render list('coefficients', 'Polynomial', {})}
</Section>
