<script lang="ts">
  import { VERDICT_WORDS } from '../../core/results/verdict.ts';
  import type { Verdict } from '../../core/terraces/types.ts';

  const { verdict }: { verdict: Verdict } = $props();

  /** On a 16 × 16 grid: a tick, an exclamation mark and a dash. */
  const SIGNS: Record<Verdict, string> = {
    sound: 'M4.8 8.2l2.2 2.3 4.2-4.8',
    check: 'M8 4.3v4.4M8 11.4v.1',
    none: 'M5 8h6',
  };
</script>

<span class="row {verdict}" data-testid="verdict">
  <svg viewBox="0 0 16 16" aria-hidden="true">
    <circle cx="8" cy="8" r="8" /><path d={SIGNS[verdict]} />
  </svg>{VERDICT_WORDS[verdict]}
</span>

<style>
  span {
    font-weight: 600;
  }
  svg {
    flex: none;
    width: 1.15em;
    fill: currentColor;
  }
  path {
    fill: none;
    stroke: var(--panel);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.8;
  }
  .sound {
    color: var(--sound);
  }
  .check {
    color: var(--warning);
  }
  .none {
    color: var(--muted);
  }
</style>
