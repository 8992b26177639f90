<script lang="ts">
  import { cellOf, neighbour, TABLE } from './periodic-table.ts';

  interface Props {
    /** The colour of each picked element. */
    picked: Record<string, string>;
    /** Its lines or edges on the axis; empty when there are none. */
    describe: (symbol: string) => string;
    ontoggle: (symbol: string) => void;
    /** The element under the pointer or the focus. */
    onpoint?: (symbol?: string) => void;
  }
  const { picked, describe, ontoggle, onpoint }: Props = $props();

  /** The table is one stop of the Tab key. */
  let current = $state('C');
  let pointed = $state<string>();
  let typed = { text: '', at: 0 };
  let table: HTMLElement;

  function point(symbol?: string): void {
    pointed = symbol;
    onpoint?.(symbol);
  }

  /** Two letters in quick succession are one symbol. */
  function spelt({ key, timeStamp, ctrlKey, metaKey }: KeyboardEvent): string | undefined {
    if (!/^[a-z]$/i.test(key) || ctrlKey || metaKey) return undefined;
    const joined = timeStamp - typed.at < 800 && typed.text.length === 1;
    typed = { text: (joined ? typed.text : '') + key.toLowerCase(), at: timeStamp };
    const starting = TABLE.filter((symbol) => symbol.toLowerCase().startsWith(typed.text));
    return starting.find((symbol) => symbol.length === typed.text.length) ?? starting[0];
  }

  function onkeydown(event: KeyboardEvent): void {
    const next = neighbour(current, event.key) ?? spelt(event);
    if (!next) return;
    event.preventDefault();
    table.querySelector<HTMLElement>(`[aria-label='${next}']`)?.focus();
  }

  $effect(() => () => onpoint?.());
</script>

<div role="group" aria-label="Periodic table" bind:this={table}>
  <p class="muted">
    {#if pointed}
      <b>{pointed}</b> {describe(pointed) || 'has nothing on this axis'}
    {:else}
      Click an element, or use the arrow keys or its symbol, then Space.
    {/if}
  </p>
  {#each TABLE as symbol (symbol)}
    {@const { row, column } = cellOf(symbol)}
    {@const dimmed = !(symbol in picked) && !describe(symbol)}
    <button
      aria-label={symbol}
      aria-pressed={symbol in picked}
      aria-disabled={dimmed}
      tabindex={symbol === current ? 0 : -1}
      style:grid-area="{row} / {column}"
      style:--colour={picked[symbol]}
      onclick={() => dimmed || ontoggle(symbol)}
      onfocus={() => point((current = symbol))}
      onblur={() => point()}
      onpointerenter={() => point(symbol)}
      onpointerleave={() => point()}
      {onkeydown}
    >
      {symbol}
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template: repeat(7, 18px) 2px repeat(2, 18px) / repeat(18, minmax(0, 1fr));
    gap: 1px;
  }
  p {
    grid-area: 1 / 3 / 4 / 13;
    padding: 0 6px;
    overflow: hidden;
    font-size: 11px;
  }
  button {
    height: auto;
    padding: 0;
    border-radius: 2px;
    font-size: 10.5px;
  }
  button[aria-disabled='true'] {
    border-color: transparent;
    background: none;
    opacity: 0.4;
  }
  button[aria-pressed='true'] {
    border-color: var(--text);
    background: var(--colour);
    color: #000;
    font-weight: 700;
  }
  button:focus-visible {
    z-index: 1;
    outline-offset: 0;
  }
</style>
