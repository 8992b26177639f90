<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { ICONS, type IconName } from './icons.ts';

  const { icon, label, ...rest }: { icon: IconName; label: string } & HTMLButtonAttributes =
    $props();
</script>

<button class="quiet" aria-label={label} title={label} {...rest}>
  <svg viewBox="0 0 16 16" aria-hidden="true"><path d={ICONS[icon]} /></svg>
</button>

<style>
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 26px;
    padding: 0;
  }
  svg {
    width: 16px;
    fill: none;
    stroke: currentcolor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.3;
  }
</style>
