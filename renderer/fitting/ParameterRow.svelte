<script lang="ts">
  import { changeParameters, type ParameterChanges } from '../../core/fitting/edits.ts';
  import type { ParameterState } from '../../core/fitting/types.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { parseNumber } from '../controls/parse-number.ts';
  import TextField from '../controls/TextField.svelte';
  import type { FittingDocument } from './document.svelte.ts';
  import { compact } from './text.ts';

  interface Props {
    doc: FittingDocument;
    /** `component.parameter` */
    name: string;
    label: string;
    /** Its unit or meaning. */
    note: string;
    parameter: ParameterState;
  }
  const { doc, name, label, note, parameter }: Props = $props();

  const { value, free, min, max, twin } = $derived(parameter);
  const tied = $derived(twin !== undefined);
  const result = $derived(doc.resultOf(name));
  const std = $derived(result?.std ?? NaN);
  /** Enough to show the digits that the error reaches. */
  const digits = $derived(
    Math.min(12, Math.max(6, Math.ceil(Math.log10(Math.abs(value) / std)) + 2 || 6)),
  );
  let tying = $state(false);

  const change = (changes: ParameterChanges): void =>
    doc.change((model, signal) => changeParameters(model, signal, { names: [name] }, changes));

  function setTwin(text: string): void {
    change({ twin: text.trim() || null });
    tying = false;
  }
</script>

{#snippet bound(side: 'min' | 'max')}
  {@const limit = parameter[side]}
  <TextField
    bare
    label="{name} {side}"
    placeholder={side}
    hint={side === 'min' ? 'Lower bound' : 'Upper bound'}
    text={limit === null ? '' : compact(limit)}
    oncommit={(text) => change({ [side]: text.trim() === '' ? null : parseNumber(text) })}
  />
{/snippet}

<div class="parameter">
  <span class="clip" title="{name} {note}">{label} <span class="muted">{note}</span></span>
  <TextField
    bare
    label={name}
    disabled={tied}
    text={compact(value, digits)}
    oncommit={(text) =>
      change({ value: parseNumber(text, { min: min ?? undefined, max: max ?? undefined }) })}
  />
  <span class="muted clip" data-testid="{name} error" title="Standard error">
    {#if result?.atBound}
      <mark title="Held by its bound, so it is no free estimate">at bound</mark>
    {:else if Number.isFinite(std)}
      ± {compact(std, 2)}
    {:else if result?.free}
      unknown
    {/if}
  </span>
  {@render bound('min')}
  {@render bound('max')}
  <IconButton
    icon={free ? 'unlocked' : 'locked'}
    label="Lock {name}"
    aria-pressed={!free}
    disabled={tied}
    onclick={() => doc.attempt(() => change({ free: !free }))}
  />
  <IconButton
    icon="link"
    label="Twin {name}"
    aria-pressed={tied || tying}
    onclick={() => (tied ? setTwin('') : (tying = !tying))}
  />
</div>
{#if tied || tying}
  <div class="twin">
    <TextField
      bare
      label="Twin of {name}"
      placeholder="A formula of other parameters, such as Gaussian.centre + 2.2"
      text={twin ?? ''}
      oncommit={setTwin}
    />
  </div>
{/if}

<style>
  .parameter {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 86px 62px 50px 50px 22px 22px;
    align-items: center;
    gap: 0 3px;
  }
  div {
    font-size: 11px;
  }
  div :global(:is(input[type='text'], button.quiet)) {
    width: 100%;
    height: 21px;
  }
  div :global(input[type='text']) {
    padding: 0 4px;
    text-overflow: ellipsis;
  }
  div :global(input:disabled) {
    background: none;
  }
  .parameter :global(button[aria-pressed='false']) {
    color: var(--muted);
  }
  .parameter :global(p) {
    grid-column: 1 / -1;
    order: 1;
  }
  .twin {
    padding-left: 14px;
  }
  mark {
    padding: 1px 4px;
    border-radius: 3px;
    background: var(--warning-ground);
    color: var(--warning);
  }
</style>
