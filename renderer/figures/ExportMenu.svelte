<script lang="ts">
  import { tick } from 'svelte';
  import { commitTyping } from '../controls/commit-typing.ts';
  import { fullName, offered, underHeadings, type ExportEntry } from './export-entries.ts';

  /** `entries` are listed besides those of the views on screen. */
  const { entries }: { entries: ExportEntry[] } = $props();

  let button: HTMLButtonElement;
  let frame: HTMLElement;
  /** Where the menu's corner is, while it is open. */
  let corner = $state.raw<{ left: number; top: number }>();
  const sections = $derived(underHeadings([...[...offered.values()].flat(), ...entries]));

  const items = (): HTMLElement[] => [...frame.querySelectorAll<HTMLElement>('[role=menuitem]')];

  async function open(index: number): Promise<void> {
    commitTyping();
    const { left, bottom } = button.getBoundingClientRect();
    corner = { left, top: bottom + 2 };
    await tick();
    items().at(index)?.focus();
  }

  function close(): void {
    corner = undefined;
    button.focus();
  }

  function choose({ run }: ExportEntry): void {
    // First, so that a dialog hands the focus back to the button.
    close();
    run();
  }

  /** The item that a key leads to. A letter leads to the next one that starts with it. */
  function itemAfter(key: string): HTMLElement | undefined {
    const all = items();
    const at = all.findIndex((item) => item === document.activeElement);
    const step = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[key];
    if (step !== undefined) return all.at(step % all.length);
    return [...all.slice(at + 1), ...all].find(
      (item) => item.innerText[0].toLowerCase() === key.toLowerCase(),
    );
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (!corner) {
      if (key !== 'ArrowDown' && key !== 'ArrowUp') return;
      void open(key === 'ArrowUp' ? -1 : 0);
    } else if (key === 'Escape' || key === 'Tab') close();
    else itemAfter(key)?.focus();
    // The workspace's own keys must not act behind the menu.
    event.stopPropagation();
    if (!['Tab', 'Enter', ' '].includes(key)) event.preventDefault();
  }

  function closeIfOutside({ target }: Event): void {
    if (corner && !(target instanceof Node && frame.contains(target))) corner = undefined;
  }
</script>

<svelte:window
  onpointerdowncapture={closeIfOutside}
  onfocusin={closeIfOutside}
  onresize={closeIfOutside}
/>

<div bind:this={frame}>
  <button
    bind:this={button}
    class="opener"
    aria-haspopup="menu"
    aria-expanded={corner !== undefined}
    disabled={sections.length === 0}
    onclick={() => (corner ? close() : open(0))}
    {onkeydown}
  >
    Export<svg viewBox="0 0 8 8" aria-hidden="true"><path d="M1 2.5l3 3 3-3" /></svg>
  </button>
  {#if corner && sections.length > 0}
    <div
      role="menu"
      aria-label="Export"
      tabindex="-1"
      style:left="{corner.left}px"
      style:top="{corner.top}px"
      style:max-height="calc(100vh - {corner.top + 8}px)"
      {onkeydown}
    >
      {#each sections as [heading, listed] (heading)}
        <div role="group" aria-label={heading}>
          <p class="muted" aria-hidden="true">{heading}</p>
          {#each listed as entry, index (index)}
            <button
              class="quiet clip"
              role="menuitem"
              tabindex="-1"
              aria-label={fullName(entry)}
              onclick={() => choose(entry)}
              onpointermove={({ currentTarget }) => currentTarget.focus()}
            >
              {entry.label}…
            </button>
          {/each}
        </div>
      {/each}
    </div>
  {/if}
</div>

<style>
  .opener {
    display: flex;
    align-items: center;
    gap: 3px;
    padding: 0 4px 0 5px;
  }
  svg {
    width: 8px;
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.3;
  }
  [role='menu'] {
    position: fixed;
    z-index: 10;
    min-width: 210px;
    max-width: 360px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--panel);
    box-shadow: 0 4px 16px #0004;
  }
  [role='group'] {
    padding: 4px;
  }
  [role='group'] + [role='group'] {
    border-top: 1px solid var(--line);
  }
  p {
    padding: 1px 8px;
    font-size: 10.5px;
    font-weight: 600;
  }
  [role='menuitem'] {
    display: block;
    width: 100%;
    padding-left: 14px;
    border: none;
    text-align: left;
  }
  [role='menuitem']:focus {
    background: var(--selected);
  }
</style>
