<script lang="ts">
  import Choice from '../controls/Choice.svelte';
  import { parseNumber } from '../controls/parse-number.ts';
  import TextField from '../controls/TextField.svelte';
  import { shortNumber } from '../shell/text.ts';
  import { setpointUnit, type Range, type RangeKey } from './arrange.ts';
  import type { Batch } from './batch.svelte.ts';

  const { batch }: { batch: Batch } = $props();

  const ENDS = ['from', 'to'] as const;
  const DAY_MS = 86_400_000;
  /** The unit that a setpoint is typed in, where its own is too large, and how many make one. */
  const TYPED_IN: Record<string, [string, number] | undefined> = {
    A: ['pA', 1e12],
    N: ['nN', 1e9],
  };

  const { ranges } = $derived(batch.arrangement);
  const units = $derived(
    [...new Set(batch.scans.flatMap((scan) => setpointUnit(scan) ?? []))].sort(),
  );
  const unit = $derived(ranges.setpoint?.unit ?? (units.includes('A') ? 'A' : (units[0] ?? 'A')));
  const typedIn = (own: string): [string, number] => TYPED_IN[own] ?? [own, 1];
  const numbers = $derived<[RangeKey, string, string, number][]>([
    ['bias', 'Bias', 'V', 1],
    ['setpoint', 'Setpoint', ...typedIn(unit)],
    ['size', 'Size', 'nm', 1e9],
    ['speed', 'Speed', 'nm/s', 1e9],
  ]);

  function set(key: RangeKey, change: Range): void {
    const range = { ...ranges[key], ...(key === 'setpoint' && { unit }), ...change };
    batch.rearrange({ ranges: { ...ranges, [key]: range } });
  }

  function setDay(end: 'from' | 'to', start: number): void {
    const bound = end === 'to' ? start + DAY_MS - 1 : start;
    set('date', { [end]: Number.isNaN(bound) ? undefined : bound });
  }
</script>

<div class="toolbar" role="group" aria-label="Ranges">
  {#each numbers as [key, name, symbol, factor] (key)}
    <div class="row range">
      {name}
      {#each ENDS as end (end)}
        {@const bound = ranges[key]?.[end]}
        <TextField
          bare
          label="{name} {end}"
          placeholder={end}
          text={bound === undefined ? '' : shortNumber(bound * factor)}
          oncommit={(text) =>
            set(key, { [end]: text.trim() ? parseNumber(text, {}) / factor : undefined })}
        />
      {/each}
      {#if key === 'setpoint' && units.length > 1}
        <Choice
          bare
          label="Unit of the setpoint"
          options={Object.fromEntries(units.map((own) => [own, typedIn(own)[0]]))}
          value={unit}
          onchange={(next) => set(key, { unit: next, from: undefined, to: undefined })}
        />
      {:else}
        <span class="muted">{symbol}</span>
      {/if}
    </div>
  {/each}
  <div class="row range">
    Date
    {#each ENDS as end (end)}
      <input
        type="date"
        aria-label="Date {end}"
        max="9999-12-31"
        value={new Date(ranges.date?.[end] ?? NaN).toJSON()?.slice(0, 10) ?? ''}
        onchange={({ currentTarget }) => setDay(end, currentTarget.valueAsNumber)}
      />
    {/each}
  </div>
</div>

<style>
  .toolbar {
    gap: 4px 14px;
  }
  .range {
    gap: 4px;
  }
  .range :global(input[type='text']) {
    flex: none;
    width: 46px;
    padding: 0 4px;
  }
  input {
    height: 24px;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: var(--field);
  }
</style>
